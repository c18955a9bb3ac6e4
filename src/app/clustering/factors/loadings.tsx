import { type CSSProperties, type ReactNode, useMemo } from 'react';
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import { csvChunks } from '../../../data/write/csv.ts';
import type { Factors } from '../../../mixture/model/parameters.ts';
import { downloadText, fileStem } from '../../download.ts';
import { Scroller } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { fixed } from '../../words.ts';
import { DownloadButton } from '../views/download-button.tsx';
import { ViewFrame } from '../views/view.tsx';

const MOST_LOADINGS_SHOWN = 40;

/** The columns that load most heavily on any factor, grouped by that factor. */
function leadingColumns(loadings: number[][], count: number): number[] {
  const perFactor = loadings[0].map((_, k) =>
    [...loadings.keys()].sort((a, b) => Math.abs(loadings[b][k]) - Math.abs(loadings[a][k])),
  );
  const factorOf = new Map<number, number>();
  for (let rank = 0; factorOf.size < Math.min(count, loadings.length); rank++) {
    for (const [k, order] of perFactor.entries())
      if (factorOf.size < count && !factorOf.has(order[rank])) factorOf.set(order[rank], k);
  }
  return [...factorOf].sort((a, b) => a[1] - b[1]).map(([column]) => column);
}

interface LoadingsProps {
  factors: Factors;
  axes: Axis[];
  fileName: string;
  switcher: ReactNode;
}

export function Loadings({
  factors: { loadings, noise },
  axes,
  fileName,
  switcher,
}: LoadingsProps) {
  const shown = useMemo(() => leadingColumns(loadings, MOST_LOADINGS_SHOWN), [loadings]);
  const factors = [...loadings[0].keys()];
  const largest = Math.max(...shown.flatMap((j) => loadings[j].map(Math.abs)));

  function download() {
    const columns = [
      { name: 'column', cell: (j: number) => axes[j].title },
      ...factors.map((k) => ({ name: `factor_${k + 1}`, cell: (j: number) => loadings[j][k] })),
      { name: 'noise', cell: (j: number) => noise[j] },
    ];
    return downloadText(
      `${fileStem(fileName)}-loadings.csv`,
      'text/csv',
      csvChunks(columns, axes.length),
    );
  }

  const tools = (
    <>
      {switcher}
      <DownloadButton what="CSV" save={download} />
    </>
  );
  const which =
    shown.length < axes.length
      ? `The ${shown.length} columns that count most, of ${axes.length}. `
      : '';
  return (
    <ViewFrame
      tools={tools}
      caption={`${which}Each factor has length 1, in the units of the columns, so a column of large values counts for more.`}
    >
      <Scroller label="Table of loadings">
        <table className="numbers sheet" aria-label="Loadings">
          <TableHead of={['Column', ...factors.map((k) => `Factor ${k + 1}`)]} />
          <tbody>
            {shown.map((j) => (
              <tr key={j}>
                <th scope="row">{axes[j].title}</th>
                {factors.map((k) => (
                  <td
                    key={k}
                    className={loadings[j][k] < 0 ? 'shaded negative' : 'shaded'}
                    style={
                      { '--share': (1.5 * Math.abs(loadings[j][k])) / largest } as CSSProperties
                    }
                  >
                    {fixed(loadings[j][k], 3)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ViewFrame>
  );
}
