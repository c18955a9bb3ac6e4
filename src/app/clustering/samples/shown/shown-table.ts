/** The rows on show under their present names and groups, which change without a refit. */
import { titleOf } from '../../../../cytometry/preparation/pipeline.ts';
import type { Table } from '../../../../data/table.ts';
import type { Stack } from '../../../../study/rows/stack.ts';
import { withSampleColumns } from '../../../../study/samples/listing.ts';
import type { Source } from '../../../opening/source.ts';
import { namedTable, useNamedTable } from '../../state/named-table.ts';
import { type Run, useRun } from '../../state/run.ts';
import { useSettings } from '../../state/settings.ts';

function shownTable({ table, samples }: Pick<Stack, 'table' | 'samples'>): Table {
  const { study } = useSettings.getState();
  return study ? withSampleColumns(table, samples, study) : table;
}

/** The table whose rows the run's dataset and assignments are of. */
export function useRowsOnShow({ table }: Source): Table {
  return useNamedTable(useRun(({ prepared }) => (prepared?.stack ? prepared.table : table)));
}

/** The run's rows under the present names of samples and markers. */
export function underPresentNames({
  dataset,
  prepared,
}: Required<Pick<Run, 'dataset' | 'prepared'>>) {
  const table = namedTable(prepared.stack ? shownTable(prepared.stack) : prepared.table);
  const axes = dataset.axes.map((axis, j) => ({
    ...axis,
    title: titleOf(table, dataset.names[j]),
  }));
  const isSame = axes.every(({ title }, j) => title === dataset.axes[j].title);
  return { dataset: isSame ? dataset : { ...dataset, axes }, prepared: { ...prepared, table } };
}

export function followNames(): () => void {
  return useSettings.subscribe(({ study, markers }, before) => {
    const { dataset, prepared } = useRun.getState();
    const isSame =
      study?.sheet === before.study?.sheet &&
      study?.renamed === before.study?.renamed &&
      markers === before.markers;
    if (dataset && prepared && !isSame) useRun.setState(underPresentNames({ dataset, prepared }));
  });
}
