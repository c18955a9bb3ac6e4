import { useMemo } from 'react';
import { formatNumber } from '../../../data/format.ts';
import { scaleOf } from '../../../data/transforms/transform.ts';
import { medianOf, rangeOf } from '../../../numerics/statistics.ts';
import { tabulate } from '../../../numerics/vector.ts';
import type { SamplePreview } from '../../../workers/file-tasks.ts';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { type Result, useStudy } from '../state.ts';
import { Mark, ShadedCell } from './cells.tsx';

const LONGEST_NAME = 60;

/** By cluster, then column: over the rows in the plots, calibrated if they have been. */
function clusterMedians(previews: SamplePreview[], clusters: number): number[][] {
  const values = tabulate(clusters, () => previews[0].before.map((): number[] => []));
  for (const { before, after = before, cluster } of previews) {
    for (const [j, column] of after.entries())
      for (const [i, value] of column.entries()) values[cluster[i] - 1]?.[j].push(value);
  }
  return values.map((columns) => columns.map(medianOf));
}

export function MarkersView({ result }: { result: Result }) {
  const { previews, clusters, axes } = result;
  const names = useStudy((study) => study.names);
  const medians = useMemo(() => clusterMedians(previews, clusters), [previews, clusters]);
  const rename = (k: number, name: string) =>
    useStudy.setState({
      names: tabulate(clusters, (other) => (other === k ? name : (names[other] ?? ''))),
    });
  const columns = axes.map(({ title, transform }, j) => {
    const [low, high] = rangeOf(medians.map((own) => own[j]));
    return { title, j, inverse: scaleOf(transform).inverse, low, high };
  });
  return (
    <ViewFrame
      tools={<span className="faint">Median of each channel</span>}
      caption="In original units, over the rows that the plots show, and shaded within each channel. Names go into the tables, plots and exports."
    >
      <Scroller label="Table of medians">
        <table className="numbers sheet" aria-label="Medians of each cluster">
          <thead>
            <tr>
              <th scope="col">Cluster</th>
              <th scope="col" className="words">
                Name
              </th>
              {columns.map(({ title, j }) => (
                <th key={j} scope="col" title={title}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tabulate(clusters, (k) => (
              <tr key={k}>
                <th scope="row">
                  <Mark cluster={k + 1} />
                </th>
                <td className="words">
                  <input
                    type="text"
                    aria-label={`Name of cluster ${k + 1}`}
                    placeholder="Add a name"
                    maxLength={LONGEST_NAME}
                    value={names[k] ?? ''}
                    onChange={({ target }) => rename(k, target.value)}
                  />
                </td>
                {columns.map(({ j, inverse, low, high }) => (
                  <ShadedCell key={j} share={(medians[k][j] - low) / (high - low)}>
                    {formatNumber(inverse(medians[k][j]), 3)}
                  </ShadedCell>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ViewFrame>
  );
}
