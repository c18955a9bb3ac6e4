/** From the random-effects formula to the groups and the columns of Z. */
import { countOf, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Job } from '../../inference/job.ts';
import { columnsIn, type Frame } from '../formula/frame.ts';
import { type Formula, FormulaError, namesIn } from '../formula/parse.ts';
import { type BoundPredictor, linearPredictor } from '../predictor.ts';
import { mainFormula, type Problem, problemOf, sideFormula } from '../problem.ts';
import { RANDOM } from './settings.ts';

const LEAST_GROUPS = 3;
const MOST_EFFECTS = 4;

export interface Group {
  name: string;
  /** Places in the frame. */
  rows: number[];
}

export interface GroupedProblem extends Problem {
  /** The column that names the groups. */
  unit: string;
  groups: Group[];
  /** The coefficients that differ between groups. */
  effectNames: string[];
  /** Their columns. Where they are parameters of a nonlinear curve, only its tangent has any. */
  effects?: { on(frame: Frame): Pick<BoundPredictor, 'jacobian'> };
  effectVariables: string[];
}

function randomFormula(job: Job, parameters: string[]): { terms: Formula; unit: string } {
  const formula = sideFormula(job, RANDOM, parameters);
  if (!formula)
    throw new InputError("Say which rows belong together, as in --random '~ 1 | subject'.");
  const { text, right } = formula;
  if (right.kind !== 'binary' || right.operator !== '|')
    throw new FormulaError(text, right.end, 'expected "|" and the column that names the groups.');
  if (right.right.kind !== 'name' || (right.left.kind === 'binary' && right.left.operator === '|'))
    throw new FormulaError(
      text,
      right.right.at,
      'one column must name the groups. Nested and crossed groups are not supported.',
    );
  return {
    terms: { text, right: right.left },
    unit: columnsIn(job.table, formula, right.right)[0],
  };
}

function groupsOf(frame: Frame, unit: string): Group[] {
  const variable = frame.variables.get(unit) ?? new Float64Array();
  const names =
    variable instanceof Float64Array
      ? Array.from(variable, String)
      : Array.from(variable.codes, (code) => variable.levels[code]);
  const groups = new Map<string, Group>();
  for (const [row, name] of names.entries()) {
    if (!groups.has(name)) groups.set(name, { name, rows: [] });
    groups.get(name)?.rows.push(row);
  }
  if (groups.size < LEAST_GROUPS)
    throw new InputError(
      `${quote(unit)} names only ${countOf(groups.size, 'group')}, too few to show a law. Make it a term of the formula instead.`,
    );
  return [...groups.values()];
}

export function groupedProblem(job: Job): GroupedProblem {
  const { parameters } = mainFormula(job);
  const { terms, unit } = randomFormula(job, parameters);
  const effectVariables = columnsIn(job.table, terms, terms.right, parameters);
  const named = namesIn(terms.right).filter(({ name }) => parameters.includes(name));
  if (named.length > 0 && effectVariables.length > 0)
    throw new FormulaError(
      terms.text,
      named[0].at,
      'name parameters of the curve or columns, not both.',
    );

  const problem = problemOf(job, [unit, ...effectVariables]);
  const groups = groupsOf(problem.frame, unit);
  const effects = named.length > 0 ? undefined : linearPredictor(terms, problem.frame, 'Groups');
  const effectNames = [...new Set((effects?.parameters ?? named).map(({ name }) => name))];
  if (effects?.aliased.length)
    throw new InputError(
      `The random effect ${quote(effects.aliased[0])} is determined by the others. Leave it out.`,
    );
  if (effectNames.length === 0 || effectNames.length > MOST_EFFECTS)
    throw new InputError(
      `There are ${effectNames.length} random effects. Give from 1 to ${MOST_EFFECTS}.`,
    );
  if (groups.every(({ rows }) => rows.length <= effectNames.length))
    throw new InputError(
      `No value of ${quote(unit)} has more than ${countOf(effectNames.length, 'row')}, so its effects cannot be told from the errors. Use fewer random effects, or larger groups.`,
    );
  return { ...problem, unit, groups, effectNames, effects, effectVariables };
}

/** The places of the random effects among the curve's coefficients. */
export function effectPlaces({ location, effectNames }: GroupedProblem): number[] {
  const names = location.parameters.map(({ name }) => name);
  const foreign = effectNames.filter((name) => !names.includes(name));
  if (foreign.length === 0) return effectNames.map((name) => names.indexOf(name));
  throw new InputError(
    `In a Bayesian fit each random effect must be a coefficient of the curve, and ${quote(foreign[0])} is none. Choose from ${listOf(names.map(quote))}.`,
  );
}
