/** From a table and the settings to the response, the predictors and the law. */
import { countOf, quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Bounds, Table } from '../data/table.ts';
import { interpolated } from '../families/laws/interpolated.ts';
import { type Anchor, type Law, withinSentence } from '../families/laws/law.ts';
import type { Job } from '../inference/job.ts';
import { freeCount, type Likelihood } from '../inference/likelihood.ts';
import { given, SEED, type Setting, type Specification } from '../inference/settings.ts';
import type { Accuracy } from '../numerics/interpolation/interpolant.ts';
import type { ErrorsSetup } from './curve/errors.ts';
import { weightsOf } from './curve/weights.ts';
import { finiteValues } from './formula/evaluate.ts';
import { columnsIn, completeFrame, type Frame } from './formula/frame.ts';
import { type Formula, FormulaError, parseFormula, textOf } from './formula/parse.ts';
import { withoutDots } from './formula/terms.ts';
import { nonlinearPredictor, parametersIn } from './predictors/nonlinear.ts';
import { isLinear, linearPredictor, type Predictor } from './predictors/predictor.ts';
import { chosenLaw, fixedValues, formName, isLogged, logarithms, wrappedLaw } from './response.ts';
import { ANCHOR, FORMULA, SCALE, SKEW, START } from './settings.ts';

/** Roughly how many nodes an interpolated law needs, for each degree of its polynomials. */
const NODES_PER_DEGREE = 10;
/** Any law's tails are worth interpolating where so many are asked for at each node. */
const TAILS_PER_NODE = 10;

export interface Problem extends ErrorsSetup {
  formula: Formula;
  frame: Frame;
  /** On the scale that is fitted. */
  y: Float64Array;
  /** The name of that, and of the response as the user wrote it. */
  response: string;
  recordedName: string;
  isLogged: boolean;
  /** The law before the response's form wraps it, and the name of the two together. */
  chosenLaw: Law;
  lawName: string;
  /** The columns that the curve, the scale and the skewness depend on. */
  variables: string[];
  seed: number;
  notes: string[];
}

/** A formula without a response, such as that of the scale. Its "~" may be left out. */
export function sideFormula(
  { table, specification }: Job,
  setting: Setting<string>,
  parameters: string[] = [],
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
  columnsIn(table, formula, formula.right, parameters);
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

function anchorFor(law: Law, location: Predictor, specification: Specification): Anchor {
  const wanted = given(specification, ANCHOR) ?? 'auto';
  if (wanted !== 'auto') return wanted;
  return isLinear(location) && location.intercept >= 0 && !law.needsAnchor
    ? 'location'
    : (law.usualAnchor ?? 'mean');
}

export const columnsOf = (table: Table, formulas: (Formula | undefined)[]): string[] =>
  formulas.flatMap((formula) => (formula ? columnsIn(table, formula, formula.right) : []));

/** The same problem under another law. Fixed shapes are set free, since a name may mean something else there. */
export function underLaw<Own extends Problem>(
  problem: Own,
  chosen: Law,
  { specification }: Job,
): Own {
  const foreign = (name: string) =>
    problem.chosenLaw.shapes.some((shape) => shape.name === name) && chosen !== problem.chosenLaw;
  const fixed = problem.fixed && new Map([...problem.fixed].filter(([name]) => !foreign(name)));
  const law = wrappedLaw(chosen, specification);
  return {
    ...problem,
    chosenLaw: chosen,
    law,
    fixed,
    anchor: anchorFor(law, problem.location, specification),
  };
}

/** With the law interpolated, if all rows share it and that saves work. `tails` counts the rows that ask for a tail. */
export function withQuickLaw<Own extends Problem>(
  problem: Own,
  accuracy: Accuracy,
  tails = 0,
): Own {
  const { law, skew, y } = problem;
  const nodes = NODES_PER_DEGREE * accuracy.degree;
  const pays =
    y.length >= nodes * (law.rowsPerNode ?? Infinity) ||
    (tails >= nodes * TAILS_PER_NODE && law.id !== 'normal');
  return pays && !skew ? { ...problem, law: interpolated(law, accuracy) } : problem;
}

/** The response's column, if the reader found censored cells in it. */
export function censoredResponse(job: Job): { name: string; bounds: Bounds } | undefined {
  const { response, responseColumns } = mainFormula(job);
  const column = job.table.columns.find(
    (own) => responseColumns.includes(own.name) && own.kind === 'number' && own.bounds,
  );
  if (column?.kind !== 'number' || !column.bounds) return undefined;
  if (response.kind === 'name') return { name: column.name, bounds: column.bounds };
  throw new InputError(
    `${quote(column.name)} has censored cells, so it must stand alone before the "~". For its logarithm, use --response log.`,
  );
}

interface Observing {
  /** The rows that have a response, if not all. */
  rows?: number[];
  /** Replaces responses that were not seen exactly, before any logarithm is taken. */
  standIns?(recorded: Float64Array, frame: Frame): Float64Array;
}

/** A row is left out if it lacks a value that a formula, or any of the `further` columns, needs. */
export function problemOf(
  job: Job,
  further: string[] = [],
  { rows, standIns = (recorded) => recorded }: Observing = {},
): Problem {
  const cells = censoredResponse(job);
  if (cells)
    throw new InputError(
      `${quote(cells.name)} has censored cells, such as <0.1. Say that the response is censored (--observed censored).`,
    );
  const { table, specification } = job;
  const { formula, response, parameters, responseColumns, ...main } = mainFormula(job);
  const scale = sideFormula(job, SCALE);
  const skew = sideFormula(job, SKEW);
  const variables = [...new Set([...main.variables, ...columnsOf(table, [scale, skew])])];
  const weights = weightsOf(job);
  const { frame, notes } = completeFrame(
    table,
    [...responseColumns, ...variables, ...further, ...(weights ? [weights.name] : [])],
    rows ?? weights?.rows,
  );

  const recorded = standIns(finiteValues(response, formula, frame), frame);
  const name = textOf(formula, response);
  const logged = isLogged(specification);
  const y = logged ? logarithms(recorded, name, frame.source) : recorded;
  if (y.every((value) => value === y[0]))
    throw new InputError(
      `The response ${quote(name)} is always ${recorded[0]}, so there is nothing to fit. Choose one that varies.`,
    );
  const chosen = chosenLaw(specification);
  const law = wrappedLaw(chosen, specification);
  if (skew && !law.shapes.some(({ role }) => role === 'skew'))
    throw new InputError(
      `The ${law.id} law has no skewness to follow a formula. Choose a skewed law, or leave out --skew.`,
    );

  const location =
    parameters.length > 0
      ? nonlinearPredictor(formula, frame, parameters, given(specification, START))
      : linearPredictor(formula, frame, 'Curve');
  const anchor = anchorFor(law, location, specification);
  const form = formName(specification);
  return {
    formula,
    frame,
    y,
    response: logged ? `log(${name})` : name,
    recordedName: name,
    isLogged: logged,
    logJacobian: logged ? y.map((value) => -value) : undefined,
    chosenLaw: chosen,
    lawName: form ? `${form} ${withinSentence(law)}` : law.name,
    // With weights the rows have no one law to draw.
    variables: weights && variables.length === 0 ? [weights.name] : variables,
    weights: weights?.name,
    law,
    anchor,
    location,
    scale,
    skew,
    fixed: fixedValues(specification),
    seed: given(specification, SEED) ?? 1,
    notes: [...(weights?.notes ?? []), ...notes],
  };
}

export function checkEnoughRows(likelihood: Likelihood, rows: number): void {
  const count = freeCount(likelihood);
  if (rows > count) return;
  throw new InputError(
    `The model has ${countOf(count, 'parameter')} and there ${rows === 1 ? 'is' : 'are'} only ${countOf(rows, 'row')}. Simplify it, or supply more rows.`,
  );
}
