import { useState } from 'react';
import type { PanelProps } from '../modelling/declaration.ts';
import { ColumnPicker } from '../parts/column-picker.tsx';
import { SelectField } from '../parts/fields.tsx';
import { asLine, partsOf, withPredictors, withResponse } from './formula-edits.ts';

/** The formula's response and predictors, for the mouse. The formula itself is the only state. */
export function FormulaBuilder({
  table,
  specification: { formula: typed = '' },
  onChoose,
}: PanelProps) {
  const names = table.columns.map(({ name }) => name);
  // Half-way through typing it seldom makes sense, so the last formula that did is shown and edited.
  const [sound, setSound] = useState(typed);
  const isSound = partsOf(typed, names) !== undefined;
  if (isSound && typed !== sound) setSound(typed);
  const formula = isSound ? typed : sound;
  const { response = '', predictors } = partsOf(formula, names) ?? {};

  const numeric = table.columns.filter(({ kind }) => kind === 'number').map(({ name }) => name);
  const responses = numeric.includes(response) ? numeric : [response, ...numeric];
  const others = names.filter((name) => name !== response);
  return (
    <>
      <SelectField
        label="Response"
        value={response}
        choices={responses.map((value) => ({ value, name: value || 'Not chosen' }))}
        onChange={(name) => onChoose({ formula: withResponse(formula, names, name) })}
      />
      {predictors && others.length > 0 && (
        <ColumnPicker
          legend="Predictors"
          columns={others.map((name) => ({ name, title: name }))}
          chosen={predictors}
          onChange={(chosen) => onChoose({ formula: withPredictors(formula, names, chosen) })}
        />
      )}
      {!predictors && response && (
        <p className="hint">
          This formula is not a sum of columns, so edit it below.{' '}
          <button
            type="button"
            className="link-button"
            onClick={() => onChoose({ formula: asLine(formula, names), start: '' })}
          >
            Make it linear
          </button>
        </p>
      )}
    </>
  );
}
