import { useMemo } from 'react';
import { describeClusters } from '../../../data/statistics/group-sentences.ts';
import type { Column, Table } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { sampleColumnsIn } from '../samples/shown/subsets.ts';
import { type Run, useRun } from '../state/run.ts';

/** What sets each cluster apart. */
export function sentencesOf(
  table: Table,
  { dataset, prepared }: Pick<Run, 'dataset' | 'prepared'>,
  { cluster, sizes }: Assignments,
): string[] {
  if (!dataset) return [];
  // A share of pooled rows, such as "90% patient", would pass for a comparison of the groups.
  const ofSamples = new Set<Column>(sampleColumnsIn(table, prepared?.stack?.samples));
  const columns = table.columns.filter((column) => !ofSamples.has(column));
  const sentences = describeClusters({ ...table, columns }, dataset, { cluster, sizes });
  // A line must not end inside "82% sex = F".
  return sentences.map((sentence) => sentence.replace(/(?<=[%=≠]) | (?=[=≠])/g, '\u00a0'));
}

export function useSentences(table: Table, assignments: Assignments): string[] {
  const dataset = useRun((run) => run.dataset);
  const prepared = useRun((run) => run.prepared);
  return useMemo(
    () => sentencesOf(table, { dataset, prepared }, assignments),
    [table, dataset, prepared, assignments],
  );
}
