import type { Stability } from '../../../mixture/types.ts';
import { sum } from '../../../numerics/vector.ts';
import { TableHead } from '../../parts/table-head.tsx';
import { Term } from '../../parts/term.tsx';
import { fixed } from '../../words.ts';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import type { Cluster } from '../populations/grouping.ts';
import type { Result } from '../state/run.ts';
import { Resampling } from './resampling.tsx';

/** A cluster that comes back by half or less has dissolved (Hennig 2007). */
function verdict(jaccard: number): string {
  if (jaccard >= 0.85) return 'stable';
  if (jaccard >= 0.75) return 'fair';
  return jaccard > 0.5 ? 'shaky' : 'dissolves';
}

/** Refits to resampled rows on request. It holds for one set of clusters, so give it their `key`. */
export function StabilityCheck({ result }: { result: Result }) {
  return (
    <Resampling
      label="Check stability"
      title="Fit again to resampled rows, and see whether the clusters come back"
      run={(hooks) => result.analysis.stability(result.grouping?.groups, hooks)}
    >
      {(found) => <StabilityTable found={found} clusters={result.clusters} />}
    </Resampling>
  );
}

function StabilityTable({ found, clusters }: { found: Stability; clusters: Cluster[] }) {
  const { resamples, ari, jaccard } = found;
  return (
    <>
      <table className="numbers" aria-label="Stability under resampling">
        <TableHead of={['Cluster', { name: 'Recovered', term: 'jaccard' }, 'Verdict']} />
        <tbody>
          {clusters.map((cluster, index) => (
            <tr key={cluster.number}>
              <th scope="row">
                <ClusterMark cluster={cluster} />
              </th>
              <td>{fixed(jaccard[index], 2)}</td>
              <td>
                <span className={jaccard[index] < 0.75 ? 'tag' : undefined}>
                  {verdict(jaccard[index])}
                </span>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        Over {resamples} resamples, the <Term of="ari">adjusted Rand index</Term> with these
        clusters averages {fixed(sum(ari) / ari.length, 2)}, and is {fixed(Math.min(...ari), 2)} at
        worst.
      </p>
    </>
  );
}
