import { useState } from 'react';
import { titleOf } from '../../../data/preparation/pipeline.ts';
import type { Table } from '../../../data/table.ts';
import { CheckField, SelectField } from '../../parts/fields.tsx';
import { changeSettings, useSettings } from '../state/settings.ts';

export function ColumnControls({ table }: { table: Table }) {
  const columns = useSettings((settings) => settings.columns);
  const label = useSettings((settings) => settings.label);
  // The columns chosen at the outset head the list, and stay there so that nothing moves on a click.
  const [firstChosen] = useState(() => new Set(columns));
  const numeric = table.columns
    .filter(({ kind, name }) => kind === 'number' && name !== label)
    .map(({ name }) => name)
    .sort((a, b) => Number(firstChosen.has(b)) - Number(firstChosen.has(a)));
  const allChosen = columns.length === numeric.length;

  function choose(name: string, chosen: boolean) {
    // A new column goes last: the first one orders the clusters, and so sets their colours.
    const others = columns.filter((other) => other !== name);
    changeSettings({ columns: chosen ? [...others, name] : others });
  }

  return (
    <>
      <fieldset className="field column-picker">
        <legend>Columns to cluster</legend>
        {numeric.length > 2 && (
          <button
            type="button"
            className="link-button"
            aria-label={allChosen ? 'Choose none of the columns' : 'Choose all columns'}
            onClick={() => changeSettings({ columns: allChosen ? [] : numeric })}
          >
            {allChosen ? 'None' : 'All'}
          </button>
        )}
        <div className="column-list">
          {numeric.map((name) => (
            <CheckField
              key={name}
              label={titleOf(table, name)}
              value={columns.includes(name)}
              onChange={(chosen) => choose(name, chosen)}
            />
          ))}
          {numeric.length === 0 && <p className="hint">No column of numbers to choose.</p>}
        </div>
      </fieldset>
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
