import { useMemo } from 'react';
import { describeGroups } from '../../../data/statistics/group-sentences.ts';
import type { Table } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { useRun } from '../state/run.ts';

/** What sets each cluster apart. A channel goes by its marker, where no other has the same. */
export function useSentences(table: Table, { cluster, sizes }: Assignments): string[] {
  const dataset = useRun((run) => run.dataset);
  return useMemo(() => {
    if (!dataset) return [];
    const numeric = table.columns.filter((column) => column.kind === 'number');
    const markers = new Map(numeric.map(({ name, marker }) => [name, marker]));
    const fitted = dataset.names.map((name) => markers.get(name));
    const titles = fitted.map((marker, j) =>
      marker && fitted.indexOf(marker) === fitted.lastIndexOf(marker) ? marker : dataset.names[j],
    );
    const texts = table.columns.filter((column) => column.kind === 'text');
    const { columns } = dataset;
    const sentences = describeGroups({ titles, columns, texts, cluster, count: sizes.length });
    // A line must not end inside "82% sex = F".
    return sentences.map((sentence) => sentence.replace(/(?<=[%=≠]) | (?=[=≠])/g, '\u00a0'));
  }, [table, dataset, cluster, sizes]);
}
