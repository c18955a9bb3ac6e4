import { useMemo } from 'react';
import { agreement } from '../../../data/agreement.ts';
import { formatCount, quote } from '../../../data/format.ts';
import type { Column } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { ClusterMark } from '../../parts/cluster-mark.tsx';
import { Notice } from '../../parts/notice.tsx';
import { fixed } from '../../words.ts';
import { Facts } from './facts.tsx';

const MOST_LABELS = 200;

/** A measurement or an identifier, chosen by mistake, would make a table with a column for each row. */
function holdsGroups(label: Column): boolean {
  if (label.kind === 'text') return label.levels.length <= MOST_LABELS;
  const seen = new Set<number>();
  return label.values.every((value) => seen.add(value).size <= MOST_LABELS);
}

interface AgreementProps {
  label: Column;
  assignments: Assignments;
}

export function Agreement({ label, assignments }: AgreementProps) {
  const groups = useMemo(() => holdsGroups(label), [label]);
  const outcome = useMemo(() => {
    if (!groups)
      return `${quote(label.name)} has more than ${MOST_LABELS} different values. Choose a column that names groups.`;
    const found = agreement(label, assignments.cluster);
    return found.scored > 0 ? found : 'No row has both a label and a cluster.';
  }, [label, groups, assignments]);

  return (
    <section>
      <h2 className="section-heading">Against known labels</h2>
      {typeof outcome === 'string' ? (
        <Notice tone="warning">{outcome}</Notice>
      ) : (
        <div className="stack">
          <CrossTable {...outcome} name={label.name} clusters={assignments.sizes.length} />
          <Facts
            facts={[
              {
                name: 'Adjusted Rand index',
                value: fixed(outcome.ari, 3),
                explanation: 'ARI is 1 for the same grouping, and near 0 for agreement by chance.',
              },
              {
                name: 'F-measure',
                value: fixed(outcome.fMeasure, 3),
                explanation:
                  'How purely and fully each label is caught by one cluster, from 0 to 1.',
              },
              {
                name: 'Misclassified',
                value: `${formatCount(outcome.misclassified)} of ${formatCount(outcome.scored)}`,
                explanation:
                  'The rows left over when labels and clusters are paired at their best.',
              },
            ]}
          />
        </div>
      )}
    </section>
  );
}

interface CrossTableProps {
  name: string;
  labels: string[];
  counts: number[][];
  clusters: number;
}

function CrossTable({ name, labels, counts, clusters }: CrossTableProps) {
  const shown = Array.from({ length: clusters }, (_, index) => index + 1);
  if (counts.some(([leftOut]) => leftOut > 0)) shown.push(0);
  return (
    <div className="scroll-sideways">
      <table className="numbers" aria-label={`Clusters against ${name}`}>
        <thead>
          <tr>
            <th scope="col">Cluster</th>
            {labels.map((label) => (
              <th key={label} scope="col" title={label}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((cluster) => (
            <tr key={cluster}>
              <th scope="row">
                <ClusterMark cluster={cluster} />
              </th>
              {labels.map((label, index) => {
                const count = counts[index][cluster] ?? 0;
                return (
                  <td key={label} className={count === 0 ? 'faint' : undefined}>
                    {formatCount(count)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
