import { titleOf } from '../../../cytometry/preparation/pipeline.ts';
import { hasFewLevels, indicatedColumn, indicatorNames } from '../../../data/columns/indicators.ts';
import { countOf, listOf, quote } from '../../../data/format.ts';
import type { Table, TextColumn } from '../../../data/table.ts';
import { inGridOrder } from '../../../data/tables/grid.ts';
import { ColumnPicker } from '../../parts/column-picker.tsx';
import { Disclosure } from '../../parts/disclosure.tsx';
import { CheckField, SelectField } from '../../parts/fields.tsx';
import type { Session } from '../state/session.ts';
import { changeSettings, useSettings } from '../state/settings.ts';
import { sourceName } from '../state/text-columns.ts';

/** Longer reasons would push the settings out of sight, so they are folded away. */
const MOST_LETTERS_IN_SIGHT = 200;

export function ColumnControls({
  table,
  suggested,
}: { table: Table } & Pick<Session, 'suggested'>) {
  const columns = useSettings((settings) => settings.columns);
  const label = useSettings((settings) => settings.label);
  const numeric = table.columns
    .filter(({ kind, name }) => kind === 'number' && name !== label)
    .map(({ name }) => ({ name, title: titleOf(table, name) }));
  const indicators = columns.filter((name) => indicatedColumn(table, name));
  const texts = [...new Set(indicators.map((name) => sourceName(table, name)))];
  const numbers = columns.filter((name) => !indicators.includes(name));
  const notes = numbers.join() === suggested.columns.join() ? suggested.notes : [];
  const inSight = notes.join(' ').length <= MOST_LETTERS_IN_SIGHT;
  return (
    <>
      <ColumnPicker
        legend="Columns to cluster"
        columns={numeric}
        chosen={numbers}
        hint={inSight && notes.join(' ')}
        onChange={(chosen) =>
          changeSettings({ columns: [...inGridOrder(table, chosen), ...indicators] })
        }
      />
      {!inSight && (
        <Disclosure title={`${countOf(numeric.length - numbers.length, 'column')} passed over`}>
          {notes.map((note) => (
            <p key={note} className="hint">
              {note}
            </p>
          ))}
        </Disclosure>
      )}
      {texts.length > 0 && (
        <p className="hint">Also {listOf(texts.map(quote))}, ticked under More options.</p>
      )}
    </>
  );
}

export function LabelField({ table }: { table: Table }) {
  const columns = useSettings((settings) => settings.columns);
  const label = useSettings((settings) => settings.label);
  const isTaught = useSettings(
    ({ teacher }) => teacher?.kind === 'column' && teacher.column === label,
  );
  return (
    <SelectField
      label="Known labels"
      hint={!isTaught && 'Only compared, never fitted.'}
      value={label ?? ''}
      choices={[
        { value: '', name: 'None' },
        ...table.columns.map(({ name }) => ({ value: name, name })),
      ]}
      onChange={(name) =>
        changeSettings({ label: name || null, columns: without(table, columns, name) })
      }
    />
  );
}

/** Drops a column, or the indicators that stand for it. */
function without(table: Table, columns: string[], name: string): string[] {
  return columns.filter((other) => sourceName(table, other) !== name);
}

/** Unticked, they only colour and describe. The automatic method alone copes with columns of 0 and 1. */
export function TextColumns({ table }: { table: Table }) {
  const { columns, label, count } = useSettings();
  const isTicked = (text: TextColumn) =>
    indicatorNames(text).some((name) => columns.includes(name));
  const texts = table.columns
    .filter((column) => column.kind === 'text')
    .filter((text) => hasFewLevels(text) && (count === 'auto' || isTicked(text)));
  if (texts.length === 0 || table.grid) return null;

  function tick(text: TextColumn, ticked: boolean) {
    changeSettings({
      columns: [...without(table, columns, text.name), ...(ticked ? indicatorNames(text) : [])],
      label: label === text.name ? null : label,
    });
  }

  return (
    <fieldset className="field column-picker">
      <legend>Text columns to cluster</legend>
      <div className="column-list">
        {texts.map((text) => (
          <CheckField
            key={text.name}
            label={text.name}
            value={isTicked(text)}
            onChange={(ticked) => tick(text, ticked)}
          />
        ))}
      </div>
    </fieldset>
  );
}
