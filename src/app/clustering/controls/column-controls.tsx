import { titleOf } from '../../../data/preparation/pipeline.ts';
import type { Table } from '../../../data/table.ts';
import { inGridOrder } from '../../../data/tables/grid.ts';
import { ColumnPicker } from '../../parts/column-picker.tsx';
import { SelectField } from '../../parts/fields.tsx';
import { changeSettings, useSettings } from '../state/settings.ts';

export function ColumnControls({ table }: { table: Table }) {
  const columns = useSettings((settings) => settings.columns);
  const label = useSettings((settings) => settings.label);
  const numeric = table.columns
    .filter(({ kind, name }) => kind === 'number' && name !== label)
    .map(({ name }) => ({ name, title: titleOf(table, name) }));
  return (
    <>
      <ColumnPicker
        legend="Columns to cluster"
        columns={numeric}
        chosen={columns}
        onChange={(chosen) => changeSettings({ columns: inGridOrder(table, chosen) })}
      />
      <SelectField
        label="Known labels"
        hint="Only compared, never fitted."
        value={label ?? ''}
        choices={[
          { value: '', name: 'None' },
          ...table.columns.map(({ name }) => ({ value: name, name })),
        ]}
        onChange={(name) =>
          changeSettings({
            label: name || null,
            columns: columns.filter((other) => other !== name),
          })
        }
      />
    </>
  );
}
