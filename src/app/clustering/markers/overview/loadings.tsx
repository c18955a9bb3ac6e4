import type { PrincipalComponents } from '../../../../data/statistics/principal-components.ts';
import { Term } from '../../../parts/term.tsx';
import { fixed, percent } from '../../../words.ts';
import type { MarkerColumn } from '../subject.ts';

interface LoadingsProps {
  components: PrincipalComponents;
  plotted: number[];
  markers: MarkerColumn[];
}

/** The columns that make up the plotted components, weightiest first. */
export function Loadings({ components: { loadings, shares }, plotted, markers }: LoadingsProps) {
  const shown = [...new Set(plotted)];
  const weight = (j: number) => Math.hypot(...shown.map((k) => loadings[k][j]));
  const order = [...markers.keys()].sort((a, b) => weight(b) - weight(a));
  return (
    <div className="loadings">
      <table className="numbers" aria-label="Loadings">
        <thead>
          <tr>
            <th scope="col">
              <Term of="loadings">Loadings</Term>
            </th>
            {shown.map((k) => (
              <th key={k} scope="col">
                PC{k + 1}
                <br />
                {percent(shares[k])}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {order.map((j) => (
            <tr key={markers[j].name}>
              <th scope="row" className="truncate" title={markers[j].title}>
                {markers[j].shortTitle}
              </th>
              {shown.map((k) => (
                <td key={k} style={{ backgroundSize: `${100 * Math.abs(loadings[k][j])}% 70%` }}>
                  {fixed(loadings[k][j], 2)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
