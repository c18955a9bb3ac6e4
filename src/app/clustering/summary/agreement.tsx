import { useMemo } from 'react';
import { formatCount, quote } from '../../../data/format.ts';
import { agreement } from '../../../data/labels/agreement.ts';
import type { Column } from '../../../data/table.ts';
import { GLOSSARY } from '../../glossary.ts';
import { Facts } from '../../parts/facts.tsx';
import { Notice } from '../../parts/notice.tsx';
import { fixed } from '../../words.ts';
import type { Result } from '../state/run.ts';
import { CrossTable } from './cross-table.tsx';

const MOST_LABELS = 200;

/** A measurement or an identifier, chosen by mistake, would make a table with a column for each row. */
function holdsGroups(label: Column): boolean {
  if (label.kind === 'text') return label.levels.length <= MOST_LABELS;
  const seen = new Set<number>();
  return label.values.every((value) => seen.add(value).size <= MOST_LABELS);
}

interface AgreementProps {
  label: Column;
  result: Result;
}

export function Agreement({ label, result }: AgreementProps) {
  const { assignments, clusters } = result;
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
          <CrossTable
            label={`Clusters against ${label.name}`}
            corner="Cluster"
            clusters={clusters}
            headings={outcome.labels.map((key) => ({ key, content: key }))}
            counts={outcome.counts}
          />
          <Facts
            facts={[
              {
                name: 'Adjusted Rand index',
                value: fixed(outcome.ari, 3),
                explanation: GLOSSARY.ari,
              },
              {
                name: 'F-measure',
                value: fixed(outcome.fMeasure, 3),
                explanation: GLOSSARY.fMeasure,
              },
              {
                name: 'Misclassified',
                value: `${formatCount(outcome.misclassified)} of ${formatCount(outcome.scored)}`,
                explanation: GLOSSARY.unpaired,
              },
            ]}
          />
        </div>
      )}
    </section>
  );
}
