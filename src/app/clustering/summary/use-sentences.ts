import { useMemo } from 'react';
import { describeClusters } from '../../../data/statistics/group-sentences.ts';
import type { Table } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { useRun } from '../state/run.ts';

/** What sets each cluster apart. */
export function useSentences(table: Table, { cluster, sizes }: Assignments): string[] {
  const dataset = useRun((run) => run.dataset);
  return useMemo(() => {
    if (!dataset) return [];
    const sentences = describeClusters(table, dataset, { cluster, sizes });
    // A line must not end inside "82% sex = F".
    return sentences.map((sentence) => sentence.replace(/(?<=[%=≠]) | (?=[=≠])/g, '\u00a0'));
  }, [table, dataset, cluster, sizes]);
}
