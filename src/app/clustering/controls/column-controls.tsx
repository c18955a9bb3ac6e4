import { formatCount } from '../../../data/format.ts';
import { titleOf } from '../../../data/preparation/pipeline.ts';
import type { Table } from '../../../data/table.ts';
import { inGridOrder } from '../../../data/tables/grid.ts';
import { ColumnPicker } from '../../parts/column-picker.tsx';
import { SelectField } from '../../parts/fields.tsx';
import { changeSettings, useSettings } from '../state/settings.ts';

export function ColumnControls({ table, suggested }: { table: Table; suggested?: string[] }) {
  const columns = useSettings((settings) => settings.columns);
  const label = useSettings((settings) => settings.label);
  const numeric = table.columns
    .filter(({ kind, name }) => kind === 'number' && name !== label)
    .map(({ name }) => ({ name, title: titleOf(table, name) }));
  const asSuggested = JSON.stringify(columns) === JSON.stringify(suggested);
  const passedOver = asSuggested && !table.grid ? numeric.length - columns.length : 0;
  return (
    <>
      <ColumnPicker
        legend="Columns to cluster"
        columns={numeric}
        chosen={columns}
        hint={passedOver > 0 && `${formatCount(passedOver)} passed over: see the notes.`}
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
