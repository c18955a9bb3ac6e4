import { type CSSProperties, type ReactNode, useId, useRef } from 'react';

const MARGIN = 8;

/** A word joiner after each hyphen keeps "Skew-t" on one line. */
const unbroken = (name: string) => name.replaceAll('-', '-\u2060');

interface PickerChoice<Value extends string> {
  value: Value;
  name: string;
  line: string;
  icon?: ReactNode;
}

interface PickerProps<Value extends string> {
  label: string;
  /** What the choices are, in the plural. */
  plural: string;
  choices: PickerChoice<Value>[];
  values: Value[];
  onChange: (values: Value[]) => void;
  columns?: number;
  /** What "Choose all" stands for, if some are too slow or too special for that. */
  usual?: Value[];
}

/** A field for one or several choices that each need a line to explain. One always stays chosen. */
export function Picker<Value extends string>(props: PickerProps<Value>) {
  const { label, plural, choices, values, onChange, columns = 1, usual } = props;
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const sheet = useRef<HTMLFieldSetElement>(null);
  const chosen = choices.filter(({ value }) => values.includes(value));
  const only = chosen.length === 1 ? chosen[0] : undefined;
  const all = chosen.length === choices.length;

  function choose(changed: Value, on: boolean) {
    const next = choices
      .map(({ value }) => value)
      .filter((value) => (value === changed ? on : values.includes(value)));
    if (next.length > 0) onChange(next);
  }

  /** The sheet lies above the page, so it is told where its field is. */
  function placeSheet() {
    const { right = 0, top = 0 } = opener.current?.getBoundingClientRect() ?? {};
    sheet.current?.style.setProperty('--left', `${right + MARGIN}px`);
    sheet.current?.style.setProperty('--top', `${top}px`);
  }

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <button
        ref={opener}
        id={id}
        type="button"
        className="picker"
        popoverTarget={`${id}-sheet`}
        aria-describedby={`${id}-value`}
        onClick={placeSheet}
      >
        {only?.icon}
        <span id={`${id}-value`} className="truncate">
          {only?.name ?? `${all ? 'All ' : ''}${chosen.length} ${plural}`}
        </span>
      </button>
      {!all && (
        <p className="hint">{only?.line ?? chosen.map(({ name }) => unbroken(name)).join(', ')}</p>
      )}
      <fieldset
        ref={sheet}
        id={`${id}-sheet`}
        popover="auto"
        className="picker-sheet"
        aria-label={`Choose ${plural}`}
      >
        <header>
          <span className="hint">Tick several to try each of them.</span>
          <button
            type="button"
            className="link-button"
            onClick={() => onChange(usual ?? choices.map(({ value }) => value))}
          >
            {usual ? `Choose the first ${usual.length}` : 'Choose all'}
          </button>
        </header>
        <ul style={{ '--columns': columns } as CSSProperties}>
          {choices.map(({ value, name, line, icon }) => (
            <li key={value}>
              <label className="check">
                <input
                  type="checkbox"
                  checked={values.includes(value)}
                  onChange={({ target }) => choose(value, target.checked)}
                />
                {icon}
                <span>
                  <strong>{name}</strong> <span className="hint">{line}</span>
                </span>
              </label>
              <button
                type="button"
                className="link-button"
                aria-label={`Only ${name}`}
                popoverTarget={`${id}-sheet`}
                onClick={() => onChange([value])}
              >
                Only
              </button>
            </li>
          ))}
        </ul>
      </fieldset>
    </div>
  );
}
