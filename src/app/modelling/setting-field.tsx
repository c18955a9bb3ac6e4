import { type KeyboardEvent, useId } from 'react';
import type { Table } from '../../data/table.ts';
import type { Choice, Setting, Specification } from '../../inference/settings.ts';
import { CheckField, plainChoices, SelectField } from '../parts/fields.tsx';
import type { Session } from './session.ts';
import { type Fault, narrowed, withdrawn } from './specification.ts';

/** How much of a formula is shown on each side of its fault. */
const CONTEXT = 40;

interface FieldProps {
  session: Session;
  table: Table;
  setting: Setting;
  /** All the settings that are in effect. */
  specification: Specification;
}

function FaultLines({ fault: { message, place } }: { fault: Fault }) {
  if (!place) return message;
  const { text, at } = place;
  const [faulty = ' '] = /^([\p{L}\p{N}._]+|.)/u.exec(text.slice(at)) ?? [];
  const end = at + faulty.length;
  return (
    <>
      <code className="model-fault">
        {at > CONTEXT && '…'}
        {text.slice(Math.max(0, at - CONTEXT), at)}
        <mark>{faulty}</mark>
        {text.slice(end, end + CONTEXT)}
        {text.length > end + CONTEXT && '…'}
      </code>
      {message}
    </>
  );
}

function TextField({ session, setting }: Pick<FieldProps, 'session' | 'setting'>) {
  const { flag, label, help, example, control } = setting;
  const id = useId();
  const text = session.useStore((state) => state.fields[flag] ?? '');
  const fault = session.useStore(({ stopped }) =>
    stopped?.fault?.flag === flag ? stopped.fault : undefined,
  );
  const shared = {
    id,
    value: text,
    placeholder: example,
    spellCheck: false,
    autoComplete: 'off',
    autoCapitalize: 'off',
    'aria-invalid': fault !== undefined,
    'aria-describedby': `${id}-hint`,
    onChange: ({ target }: { target: { value: string } }) => session.edit({ [flag]: target.value }),
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
      event.preventDefault();
      void session.fit();
    },
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control === 'formula' ? (
        <textarea className="model-formula" rows={1} {...shared} />
      ) : (
        <input type="text" {...shared} />
      )}
      <p id={`${id}-hint`} className={fault ? 'hint hint-invalid' : 'hint'}>
        {fault ? <FaultLines fault={fault} /> : help}
      </p>
    </div>
  );
}

/** The default comes first. If it is none of the choices, it is an entry of its own that sends nothing. */
function choicesOf({ control, choices = [], example }: Setting, table: Table): Choice[] {
  if (control === 'column') {
    const columns = plainChoices(table.columns.map(({ name }) => name));
    return [{ value: '', name: 'Not chosen' }, ...columns];
  }
  const isListed = !example || choices.some(({ value }) => value === example);
  return isListed ? choices : [{ value: '', name: example }, ...choices];
}

export function SettingField({ session, table, setting: declared, specification }: FieldProps) {
  const setting = narrowed(declared, specification);
  const { flag, label, help, control, example } = setting;
  const text = session.useStore((state) => state.fields[flag]);
  const choose = (value: string) => session.choose({ [flag]: value });
  if (control === 'switch')
    return (
      <div>
        <CheckField
          label={label}
          value={text === 'yes'}
          onChange={(on) => choose(on ? 'yes' : '')}
        />
        <p className="hint">{help}</p>
      </div>
    );
  if (control !== 'choice' && control !== 'column')
    return <TextField session={session} setting={setting} />;

  const choices = choicesOf(setting, table);
  const lost = withdrawn(declared, specification, text);
  const usual = setting.implied?.(specification) ?? (control === 'choice' ? example : '');
  const wanted = text && !lost ? text : usual;
  // A link may hold a value that is not on offer. It is shown, so that the fit's refusal makes sense.
  if (text && !lost && !choices.some(({ value }) => value === text))
    return (
      <SelectField
        label={label}
        hint={help}
        value={text}
        choices={[{ value: text, name: text }, ...choices]}
        onChange={choose}
      />
    );
  const chosen = choices.find(({ value }) => value === wanted) ?? choices[0];
  return (
    <SelectField
      label={label}
      hint={
        lost
          ? `“${lost.name}” does not go with the other settings, so this takes its place.`
          : (chosen.line ?? help)
      }
      value={chosen.value}
      choices={choices}
      onChange={choose}
    />
  );
}
