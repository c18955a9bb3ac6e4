import type { TableKeys } from '../../../data/tables/layout.ts';
import { CheckField, plainChoices, SelectField } from '../../parts/fields.tsx';
import type { ReadingFieldsProps } from './reading-fields.tsx';

/** Whether the lines of a unit make up a table, whether cells may be limits, and whether totals are kept. */
export function TablesFields({ preview, reading, onChange }: ReadingFieldsProps) {
  const { outline, fileColumns = [], likelyTables } = preview;
  const { tables } = reading;
  if (outline?.format === 'fcs' || (fileColumns.length === 0 && !tables)) return null;

  const [unit, row] = fileColumns;
  const choices = plainChoices(fileColumns);
  const choose = (keys: TableKeys | undefined) => onChange({ ...reading, tables: keys });
  return (
    <>
      <div className="reading-switches">
        {(tables || fileColumns.length > 2) && (
          <CheckField
            label="Each unit is a table"
            value={tables !== undefined}
            onChange={(isOn) => choose(isOn ? (likelyTables ?? { unit, row }) : undefined)}
          />
        )}
        {!tables && (
          <CheckField
            label="Cells such as <0.01 are censored values"
            value={reading.censored ?? false}
            onChange={(isOn) => onChange({ ...reading, censored: isOn || undefined })}
          />
        )}
        <CheckField
          label="Totals and means are data"
          value={reading.keepSummaries ?? false}
          onChange={(isOn) => onChange({ ...reading, keepSummaries: isOn || undefined })}
        />
      </div>
      {tables && (
        <div className="reading-fields">
          <SelectField
            label="Unit"
            value={tables.unit}
            choices={choices}
            onChange={(name) => choose({ ...tables, unit: name })}
          />
          <SelectField
            label="Row of its table"
            value={tables.row}
            choices={choices}
            onChange={(name) => choose({ ...tables, row: name })}
          />
          <SelectField
            label="Column of its table"
            value={tables.column ?? ''}
            choices={[{ value: '', name: 'Each column of numbers' }, ...choices]}
            onChange={(name) => choose({ ...tables, column: name || undefined })}
          />
        </div>
      )}
    </>
  );
}
