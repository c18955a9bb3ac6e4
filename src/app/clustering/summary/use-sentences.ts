import { useMemo } from 'react';
import { describeClusters } from '../../../data/statistics/group-sentences.ts';
import type { Column, Table } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { useSamples } from '../samples/shown/shown.ts';
import { sampleColumnsIn } from '../samples/shown/subsets.ts';
import { useRun } from '../state/run.ts';

/** What sets each cluster apart. */
export function useSentences(table: Table, { cluster, sizes }: Assignments): string[] {
  const dataset = useRun((run) => run.dataset);
  const samples = useSamples();
  return useMemo(() => {
    if (!dataset) return [];
    // A share of pooled rows, such as "90% patient", would pass for a comparison of the groups.
    const ofSamples = new Set<Column>(sampleColumnsIn(table, samples));
    const columns = table.columns.filter((column) => !ofSamples.has(column));
    const sentences = describeClusters({ ...table, columns }, dataset, { cluster, sizes });
    // A line must not end inside "82% sex = F".
    return sentences.map((sentence) => sentence.replace(/(?<=[%=≠]) | (?=[=≠])/g, '\u00a0'));
  }, [table, samples, dataset, cluster, sizes]);
}
