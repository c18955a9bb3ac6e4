import { type ReactNode, useId, useState } from 'react';
import { useExplanation } from './term.tsx';

interface FieldProps<Value> {
  label: string;
  hint?: ReactNode;
  value: Value;
  onChange: (value: Value) => void;
}

export interface Choice<Value extends string> {
  value: Value;
  name: string;
  /** Shown beside a segment that is pointed at, focused or tapped. */
  explanation?: string;
}

/** Choices that are shown as they are written. */
export function plainChoices<Value extends string>(values: readonly Value[]): Choice<Value>[] {
  return values.map((value) => ({ value, name: value }));
}

export function SelectField<Value extends string>(
  props: FieldProps<Value> & { choices: Choice<Value>[] },
) {
  const { label, hint, value, choices, onChange } = props;
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={value}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={({ target }) => onChange(choices[target.selectedIndex].value)}
      >
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.name}
          </option>
        ))}
      </select>
      {hint && (
        <p id={`${id}-hint`} className="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

interface NumberFieldProps extends FieldProps<number> {
  min: number;
  max: number;
  /** Allows values that are not whole. */
  fractional?: boolean;
}

/** Passes on valid numbers only. Anything else is explained, and undone on leaving the field. */
export function NumberField(props: NumberFieldProps) {
  const { label, hint, value, min, max, fractional, onChange } = props;
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; valid: boolean }>();
  const invalid = draft?.valid === false;
  const help = invalid
    ? `Enter a ${fractional ? '' : 'whole '}number from ${min} to ${max}.`
    : hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="number"
        required
        min={min}
        max={max}
        step={fractional ? 'any' : 1}
        value={draft?.text ?? value}
        aria-invalid={invalid}
        aria-describedby={help ? `${id}-hint` : undefined}
        onChange={({ target }) => {
          setDraft({ text: target.value, valid: target.validity.valid });
          if (target.validity.valid) onChange(target.valueAsNumber);
        }}
        onBlur={() => setDraft(undefined)}
      />
      {help && (
        <p id={`${id}-hint`} className={invalid ? 'hint hint-invalid' : 'hint'}>
          {help}
        </p>
      )}
    </div>
  );
}

interface SegmentProps {
  choice: Choice<string>;
  group: string;
  checked: boolean;
  onChoose: () => void;
}

function Segment({ choice, group, checked, onChoose }: SegmentProps) {
  const { trigger, tip } = useExplanation(choice.explanation);
  return (
    <label>
      <input type="radio" name={group} checked={checked} onChange={onChoose} {...trigger} />
      {choice.name}
      {tip}
    </label>
  );
}

/** A few exclusive choices, all in view. */
export function SegmentedField<Value extends string>(
  props: FieldProps<Value> & { choices: Choice<Value>[] },
) {
  const { label, hint, value, choices, onChange } = props;
  const group = useId();
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="segments">
        {choices.map((choice) => (
          <Segment
            key={choice.value}
            choice={choice}
            group={group}
            checked={choice.value === value}
            onChoose={() => onChange(choice.value)}
          />
        ))}
      </div>
      {hint && <p className="hint">{hint}</p>}
    </fieldset>
  );
}

export function CheckField({ label, value, onChange }: Omit<FieldProps<boolean>, 'hint'>) {
  return (
    <label className="check" title={label}>
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      <span className="truncate">{label}</span>
    </label>
  );
}
