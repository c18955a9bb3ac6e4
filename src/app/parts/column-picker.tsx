import { useState } from 'react';
import { CheckField } from './fields.tsx';

/** A shorter list is taken in at a glance. */
const FEWEST_TO_SEARCH = 13;

/** So that "hladr" finds HLA-DR. */
const folded = (text: string) => text.toLowerCase().replace(/[\s._-]/g, '');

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
  const [query, setQuery] = useState('');
  const searchable = columns.length >= FEWEST_TO_SEARCH;
  const sought = searchable ? query.split(',').map(folded).filter(Boolean) : [];
  const searching = sought.length > 0;
  const listed = columns
    .filter(({ name, title }) => {
      const labels = [name, title].map(folded);
      return !searching || sought.some((part) => labels.some((label) => label.includes(part)));
    })
    .sort((a, b) => Number(first.has(b.name)) - Number(first.has(a.name)));
  const names = listed.map(({ name }) => name);
  const allChosen = names.every((name) => chosen.includes(name));
  const scope = searching ? 'matches' : 'columns';

  /** Columns that the search hides stay as they are. */
  function chooseListed() {
    const hidden = searching ? chosen.filter((name) => !names.includes(name)) : [];
    onChange(allChosen ? hidden : [...new Set([...(searching ? chosen : []), ...names])]);
  }

  function choose(name: string, isChosen: boolean) {
    // A new column goes last: the first one orders the clusters, and so sets their colours.
    const others = chosen.filter((other) => other !== name);
    onChange(isChosen ? [...others, name] : others);
  }

  return (
    <fieldset className="field column-picker">
      <legend>{legend}</legend>
      {listed.length > (searching ? 0 : 2) && (
        <button
          type="button"
          className="link-button"
          aria-label={allChosen ? `Choose none of the ${scope}` : `Choose all ${scope}`}
          onClick={chooseListed}
        >
          {allChosen ? 'None' : 'All'}
        </button>
      )}
      {searchable && (
        <div className="column-search">
          <input
            type="search"
            aria-label="Search the list"
            placeholder="Search"
            title="Part several names with commas"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          <span className="hint" aria-live="polite">
            {searching ? `${listed.length} found` : `${chosen.length} of ${columns.length}`}
          </span>
        </div>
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
        {searching && listed.length === 0 && <p className="hint">No name matches.</p>}
      </div>
      {hint && <p className="hint">{hint}</p>}
    </fieldset>
  );
}
