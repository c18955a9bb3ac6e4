import { useState } from 'react';
import { CheckField } from './fields.tsx';

interface ColumnPickerProps {
  legend: string;
  columns: { name: string; title: string }[];
  chosen: string[];
  hint?: string | false;
  onChange: (chosen: string[]) => void;
}

export function ColumnPicker({ legend, columns, chosen, hint, onChange }: ColumnPickerProps) {
  // The columns chosen at the outset head the list, and stay there so that nothing moves on a click.
  const [first] = useState(() => new Set(chosen));
  const listed = columns.toSorted((a, b) => Number(first.has(b.name)) - Number(first.has(a.name)));
  const allChosen = chosen.length === columns.length;

  function choose(name: string, isChosen: boolean) {
    // A new column goes last: the first one orders the clusters, and so sets their colours.
    const others = chosen.filter((other) => other !== name);
    onChange(isChosen ? [...others, name] : others);
  }

  return (
    <fieldset className="field column-picker">
      <legend>{legend}</legend>
      {columns.length > 2 && (
        <button
          type="button"
          className="link-button"
          aria-label={allChosen ? 'Choose none of the columns' : 'Choose all columns'}
          onClick={() => onChange(allChosen ? [] : listed.map(({ name }) => name))}
        >
          {allChosen ? 'None' : 'All'}
        </button>
      )}
      <div className="column-list">
        {listed.map(({ name, title }) => (
          <CheckField
            key={name}
            label={title}
            value={chosen.includes(name)}
            onChange={(isChosen) => choose(name, isChosen)}
          />
        ))}
        {columns.length === 0 && <p className="hint">No column of numbers to choose.</p>}
      </div>
      {hint && <p className="hint">{hint}</p>}
    </fieldset>
  );
}
