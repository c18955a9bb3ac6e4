import { useEffect, useRef, useState } from 'react';
import type { Stability } from '../../../mixture/types.ts';
import { sum } from '../../../numerics/vector.ts';
import { Notice } from '../../parts/notice.tsx';
import { Term } from '../../parts/term.tsx';
import { fixed, messageOf } from '../../words.ts';
import { ClusterMark } from '../populations/cluster-mark.tsx';
import type { Cluster } from '../populations/grouping.ts';
import type { Result } from '../state/run.ts';

/** A cluster that comes back by half or less has dissolved (Hennig 2007). */
function verdict(jaccard: number): string {
  if (jaccard >= 0.85) return 'stable';
  if (jaccard >= 0.75) return 'fair';
  return jaccard > 0.5 ? 'shaky' : 'dissolves';
}

/** Refits to resampled rows on request. It holds for one set of clusters, so give it their `key`. */
export function StabilityCheck({ result }: { result: Result }) {
  const [check, setCheck] = useState<{ fraction?: number; found?: Stability; failure?: string }>(
    {},
  );
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start() {
    running.current = new AbortController();
    const { signal } = running.current;
    const onProgress = (fraction: number) => signal.aborted || setCheck({ fraction });
    onProgress(0);
    try {
      setCheck({
        found: await result.analysis.stability(result.grouping?.groups, { signal, onProgress }),
      });
    } catch (error) {
      setCheck(signal.aborted ? {} : { failure: messageOf(error) });
    }
  }

  if (check.found) return <StabilityTable found={check.found} clusters={result.clusters} />;
  if (check.fraction !== undefined) {
    return (
      <div className="stability-progress">
        <progress value={check.fraction} aria-label="Resampling" />
        <button
          type="button"
          className="button"
          aria-label="Cancel resampling"
          onClick={() => running.current?.abort()}
        >
          Cancel
        </button>
      </div>
    );
  }
  return (
    <>
      {check.failure && <Notice tone="danger">{check.failure}</Notice>}
      <button
        type="button"
        className="button"
        title="Fit again to resampled rows, and see whether the clusters come back"
        onClick={start}
      >
        Check stability
      </button>
    </>
  );
}

function StabilityTable({ found, clusters }: { found: Stability; clusters: Cluster[] }) {
  const { resamples, ari, jaccard } = found;
  return (
    <>
      <table className="numbers" aria-label="Stability under resampling">
        <thead>
          <tr>
            <th scope="col">Cluster</th>
            <th scope="col">
              <Term of="jaccard">Recovered</Term>
            </th>
            <th scope="col">Verdict</th>
          </tr>
        </thead>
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
