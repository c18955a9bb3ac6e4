import { formatCount } from '../../../data/format.ts';
import { familyOf } from '../../../families/registry.ts';
import { sum } from '../../../numerics/vector.ts';
import { Term } from '../../parts/term.tsx';
import { percent } from '../../words.ts';
import { ClusterMark, colourValue } from '../populations/cluster-mark.tsx';
import { interact, useInteraction } from '../state/interaction.ts';
import { isMerged, type Result } from '../state/run.ts';

/** The clusters' sizes, and the legend of the plots. */
export function Sizes({ result }: { result: Result }) {
  const focus = useInteraction((state) => state.focus);
  const { family, components } = result.fit.model;
  const { sizes } = result.assignments;
  const assigned = sum(sizes);
  const largest = Math.max(...sizes);
  const named = result.clusters.some(({ name }) => name);
  const withNu = !isMerged(result) && familyOf(family).tail?.degreesOfFreedom;
  return (
    <table className="numbers" aria-label="Cluster sizes">
      <thead>
        <tr>
          <th scope="col">Cluster</th>
          <th scope="col">Rows</th>
          <th scope="col">Share</th>
          {withNu && (
            <th scope="col">
              <Term of="nu">Tails ν</Term>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {result.clusters.map((cluster, index) => {
          const { number } = cluster;
          const { nu } = components[cluster.components[0]];
          const focused = focus === number;
          const bar = {
            width: `${(100 * sizes[index]) / largest}%`,
            background: colourValue(cluster),
          };
          return (
            <tr key={number} className={focus && !focused ? 'faint' : undefined}>
              <th scope="row" className="wide">
                <button
                  type="button"
                  className="size-button"
                  aria-label={`Bring cluster ${number} forward`}
                  aria-pressed={focused}
                  title="Bring this cluster forward in the plots"
                  onClick={() => interact({ focus: focused ? undefined : number })}
                >
                  <ClusterMark cluster={cluster} />
                  {!named && <span className="bar" style={bar} />}
                </button>
              </th>
              <td>{formatCount(sizes[index])}</td>
              <td>{percent(sizes[index] / assigned)}</td>
              {withNu && nu !== undefined && <td>{nu.toFixed(nu < 100 ? 1 : 0)}</td>}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
