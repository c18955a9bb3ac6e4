/** The drawn rows under the samples' present names and groups, which change without a refit. */
import type { Table } from '../../../data/table.ts';
import type { Stack } from '../../../study/rows/stack.ts';
import { withSampleColumns } from '../../../study/samples/listing.ts';
import type { Source } from '../../opening/source.ts';
import { useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';

export function shownTable({ table, samples }: Pick<Stack, 'table' | 'samples'>): Table {
  const { study } = useSettings.getState();
  return study ? withSampleColumns(table, samples, study) : table;
}

/** The table whose rows the run's dataset and assignments are of. */
export function useRowsOnShow({ table }: Source): Table {
  return useRun(({ prepared }) => (prepared?.stack ? prepared.table : table));
}

export function followSampleNames(): () => void {
  return useSettings.subscribe(({ study }, { study: before }) => {
    const { prepared } = useRun.getState();
    if (!prepared?.stack || (study?.sheet === before?.sheet && study?.renamed === before?.renamed))
      return;
    useRun.setState({ prepared: { ...prepared, table: shownTable(prepared.stack) } });
  });
}
