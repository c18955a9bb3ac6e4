import { formatNumber } from '../../../data/format.ts';
import type { ClusterIntervals, Interval, RunHooks } from '../../../mixture/types.ts';
import { memoWeakly } from '../../memo.ts';
import { Notice } from '../../parts/notice.tsx';
import { Sideways } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import type { Analysis } from '../state/analysis.ts';
import type { Result } from '../state/run.ts';
import { Resampling } from '../summary/resampling.tsx';

/** By grouping, so that they are still there on coming back to the view. */
const intervalsOf = memoWeakly((_: Analysis) => new Map<string, ClusterIntervals>());

interface IntervalsProps {
  result: Result;
  /** The titles of the fitted columns. */
  columns: string[];
}

/** Bootstrap intervals for the clusters' shares and means, on request. */
export function Intervals({ result, columns }: IntervalsProps) {
  const groups = result.grouping?.groups;
  const key = String(groups);
  const known = intervalsOf(result.analysis);
  async function run(hooks: RunHooks<number>) {
    const found = await result.analysis.intervals(groups, hooks);
    known.set(key, found);
    return found;
  }
  return (
    <section className="cluster-intervals">
      <Resampling
        key={key}
        label="Bootstrap intervals"
        title="Fit again to resampled rows, for 95% intervals of each cluster’s share and means"
        known={known.get(key)}
        run={run}
      >
        {(found) => <IntervalsTable found={found} result={result} columns={columns} />}
      </Resampling>
    </section>
  );
}

function IntervalsTable({ found, result, columns }: IntervalsProps & { found: ClusterIntervals }) {
  const { clusters } = result;
  return (
    <>
      <header>
        <strong>Shares and means</strong>
        <span className="faint">95% intervals from {found.resamples} resamples</span>
      </header>
      {found.warnings.map((warning) => (
        <Notice key={warning} tone="note">
          {warning}
        </Notice>
      ))}
      <Sideways>
        <table className="numbers" aria-label="Bootstrap intervals">
          <TableHead
            of={[
              'Cluster',
              ...clusters.map((cluster) => ({ name: <ClusterMark cluster={cluster} /> })),
            ]}
          />
          <tbody>
            <tr>
              <th scope="row">Share</th>
              {clusters.map(({ number }, k) => (
                <Cell key={number} interval={found.clusters[k].share} digits={3} />
              ))}
            </tr>
            {columns.map((column, j) => (
              <tr key={column}>
                <th scope="row">Mean {column}</th>
                {clusters.map(({ number }, k) => (
                  <Cell key={number} interval={found.clusters[k].means?.[j]} digits={4} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Sideways>
    </>
  );
}

function Cell({ interval, digits }: { interval?: Interval; digits: number }) {
  if (!interval) return <td>–</td>;
  const { estimate, lower, upper } = interval;
  return (
    <td>
      {formatNumber(estimate, digits)}{' '}
      <span className="hint">
        ({formatNumber(lower, digits)} to {formatNumber(upper, digits)})
      </span>
    </td>
  );
}
