/** From the random-effects formula to the groups and the columns of Z. */
import { countOf, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Job } from '../../inference/job.ts';
import { columnsIn, type Frame } from '../formula/frame.ts';
import { type Formula, FormulaError, namesIn } from '../formula/parse.ts';
import { type BoundPredictor, linearPredictor, type Predictor } from '../predictors/predictor.ts';
import { mainFormula, type Problem, problemOf, sideFormula } from '../problem.ts';
import { RANDOM } from './settings.ts';

const LEAST_GROUPS = 3;
const MOST_EFFECTS = 4;

export interface Group {
  name: string;
  /** Places in the frame. */
  rows: number[];
  /** Its subgroups, if groups are nested. */
  cells?: Group[];
}

export interface GroupedProblem extends Problem {
  /** The column that names the groups. */
  unit: string;
  /** The column that names the subgroups within each. */
  subunit?: string;
  groups: Group[];
  /** The coefficients that differ between groups. */
  effectNames: string[];
  /** Their columns. Where they are parameters of a nonlinear curve, only its tangent has any. */
  effects?: { on(frame: Frame): Pick<BoundPredictor, 'jacobian'>; stored?: Predictor['stored'] };
  /** For each group, the coefficients at which that tangent is taken. */
  points?: number[][];
  effectVariables: string[];
}

function randomFormula(job: Job, parameters: string[]): { terms: Formula; units: string[] } {
  const formula = sideFormula(job, RANDOM, parameters);
  if (!formula)
    throw new InputError("Say which rows belong together, as in --random '~ 1 | subject'.");
  const { text, right } = formula;
  if (right.kind !== 'binary' || right.operator !== '|')
    throw new FormulaError(text, right.end, 'expected "|" and the column that names the groups.');
  const { left, right: named } = right;
  const units =
    named.kind === 'binary' && named.operator === '/' ? [named.left, named.right] : [named];
  if (
    units.some(({ kind }) => kind !== 'name') ||
    (left.kind === 'binary' && left.operator === '|')
  )
    throw new FormulaError(
      text,
      named.at,
      'one column must name the groups, or two nested ones, as in a/b. Crossed groups are not supported.',
    );
  if (units.length > 1 && !(left.kind === 'number' && left.value === 1))
    throw new FormulaError(
      text,
      left.at,
      'nested groups may differ only in their intercepts, as in 1 | a/b.',
    );
  return { terms: { text, right: left }, units: columnsIn(job.table, formula, named) };
}

function groupsOf(frame: Frame, unit: string, rows = [...frame.source.keys()]): Group[] {
  const variable = frame.variables.get(unit) ?? new Float64Array();
  const groups = new Map<string, Group>();
  for (const row of rows) {
    const name =
      variable instanceof Float64Array
        ? String(variable[row])
        : variable.levels[variable.codes[row]];
    if (!groups.has(name)) groups.set(name, { name, rows: [] });
    groups.get(name)?.rows.push(row);
  }
  return [...groups.values()];
}

function checkedGroups(frame: Frame, unit: string, subunit?: string): Group[] {
  const groups = groupsOf(frame, unit);
  if (groups.length < LEAST_GROUPS)
    throw new InputError(
      `${quote(unit)} names only ${countOf(groups.length, 'group')}, too few to show a law. Make it a term of the formula instead.`,
    );
  if (!subunit) return groups;
  const nested = groups.map((own) => ({ ...own, cells: groupsOf(frame, subunit, own.rows) }));
  const count = nested.flatMap(({ cells }) => cells).length;
  if (count > groups.length && count < frame.source.length) return nested;
  throw new InputError(
    `${quote(subunit)} ${count > groups.length ? 'gives each row a subgroup of its own' : `parts no group of ${quote(unit)}`}, so its effects cannot be told apart. Leave it out.`,
  );
}

export function groupedProblem(job: Job): GroupedProblem {
  const { parameters } = mainFormula(job);
  const { terms, units } = randomFormula(job, parameters);
  const [unit, subunit] = units;
  const effectVariables = columnsIn(job.table, terms, terms.right, parameters);
  const named = namesIn(terms.right).filter(({ name }) => parameters.includes(name));
  if (named.length > 0 && effectVariables.length > 0)
    throw new FormulaError(
      terms.text,
      named[0].at,
      'name parameters of the curve or columns, not both.',
    );

  const problem = problemOf(job, [...units, ...effectVariables]);
  const groups = checkedGroups(problem.frame, unit, subunit);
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
  return { ...problem, unit, subunit, groups, effectNames, effects, effectVariables };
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
