/** From a table and the settings to the response, the predictors and the law. */
import { countOf, quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Table } from '../data/table.ts';
import type { Anchor, Law } from '../families/laws/law.ts';
import { lawOf } from '../families/laws/registry.ts';
import type { Job } from '../inference/job.ts';
import { freeCount, type Likelihood } from '../inference/likelihood.ts';
import { given, SEED, type Setting, type Specification } from '../inference/settings.ts';
import { curvePredictor, parametersIn } from './curve.ts';
import type { ErrorsSetup } from './errors.ts';
import { finiteValues } from './formula/evaluate.ts';
import { columnsIn, completeFrame, type Frame } from './formula/frame.ts';
import { type Formula, FormulaError, parseFormula, textOf } from './formula/parse.ts';
import { withoutDots } from './formula/terms.ts';
import { linearPredictor, type Predictor } from './predictor.ts';
import { ANCHOR, ERRORS, FIXED, FORMULA, SCALE, SKEW, START } from './settings.ts';

export interface Problem extends ErrorsSetup {
  formula: Formula;
  frame: Frame;
  y: Float64Array;
  /** The response as the user wrote it. */
  response: string;
  /** The columns that the curve, the scale and the skewness depend on. */
  variables: string[];
  seed: number;
  notes: string[];
}

/** A formula without a response, such as that of the scale. Its "~" may be left out. */
export function sideFormula(
  { table, specification }: Job,
  setting: Setting<string>,
): Formula | undefined {
  const text = given(specification, setting);
  if (text === undefined) return undefined;
  const formula = parseFormula(text.includes('~') ? text : `~ ${text}`);
  if (formula.response)
    throw new FormulaError(
      formula.text,
      0,
      `${setting.label.toLowerCase()} has nothing before its "~".`,
    );
  columnsIn(table, formula, formula.right);
  return formula;
}

export function mainFormula({ table, specification }: Job) {
  const text = given(specification, FORMULA);
  if (text === undefined)
    throw new InputError("There is no formula. Give one, as in --formula 'y ~ x'.");
  const names = table.columns.map(({ name }) => name);
  const formula = withoutDots(parseFormula(text), names);
  const { response } = formula;
  if (!response) throw new FormulaError(text, 0, 'the response is missing before the "~".');
  const parameters = parametersIn(formula, names, given(specification, START));
  return {
    formula,
    response,
    parameters,
    responseColumns: columnsIn(table, formula, response),
    variables: columnsIn(table, formula, formula.right, parameters),
  };
}

export function anchorFor(law: Law, location: Predictor, specification: Specification): Anchor {
  const wanted = given(specification, ANCHOR) ?? 'auto';
  if (wanted !== 'auto') return wanted;
  const isLinear = location.parameters.every(({ spread }) => spread !== undefined);
  return isLinear && location.intercept >= 0 && !law.needsAnchor
    ? 'location'
    : (law.usualAnchor ?? 'mean');
}

export const columnsOf = (table: Table, formulas: (Formula | undefined)[]): string[] =>
  formulas.flatMap((formula) => (formula ? columnsIn(table, formula, formula.right) : []));

/** A row is left out if it lacks a value that a formula, or any of the `further` columns, needs. */
export function problemOf(job: Job, further: string[] = []): Problem {
  const { table, specification } = job;
  const { formula, response, parameters, responseColumns, ...main } = mainFormula(job);
  const [scale, skew] = [sideFormula(job, SCALE), sideFormula(job, SKEW)];
  const variables = [...new Set([...main.variables, ...columnsOf(table, [scale, skew])])];
  const { frame, notes } = completeFrame(table, [...responseColumns, ...variables, ...further]);

  const y = finiteValues(response, formula, frame);
  const name = textOf(formula, response);
  if (y.every((value) => value === y[0]))
    throw new InputError(
      `The response ${quote(name)} is always ${y[0]}, so there is nothing to fit. Choose one that varies.`,
    );
  const law = lawOf(given(specification, ERRORS) ?? 'normal');
  if (skew && !law.shapes.some(({ role }) => role === 'skew'))
    throw new InputError(
      `The ${law.id} law has no skewness to follow a formula. Choose a skewed law, or leave out --skew.`,
    );

  const location =
    parameters.length > 0
      ? curvePredictor(formula, frame, parameters, given(specification, START), 'Curve')
      : linearPredictor(formula, frame, 'Curve');
  const anchor = anchorFor(law, location, specification);
  const fixed = given(specification, FIXED);
  return {
    formula,
    frame,
    y,
    response: name,
    variables,
    law,
    anchor,
    location,
    scale,
    skew,
    fixed,
    seed: given(specification, SEED) ?? 1,
    notes,
  };
}

export function checkEnoughRows(likelihood: Likelihood, rows: number): void {
  const count = freeCount(likelihood);
  if (rows > count) return;
  throw new InputError(
    `The model has ${countOf(count, 'parameter')} and there ${rows === 1 ? 'is' : 'are'} only ${countOf(rows, 'row')}. Simplify it, or supply more rows.`,
  );
}
