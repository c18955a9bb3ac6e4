/** Whether the data can carry a model at all. Each refusal names the cause and the cure. */
import { countOf, formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Dataset } from '../../data/table.ts';
import { MOST_DIRECTIONS } from '../../families/cfust.ts';
import { type FamilyId, familyOf } from '../../families/registry.ts';
import { directionCount, type Problem } from '../em/problem.ts';
import { structureOf } from '../model/structures.ts';
import type { RowIndex } from '../rows/completeness.ts';
import type { Rank } from '../rows/rank.ts';
import type { CandidateName } from '../types.ts';

/** A pass costs the square of this, and an M-step its cube. */
const MOST_COLUMNS = 200;
/** Under common factors both are linear, and the limit is that of a model file of some megabytes. */
const MOST_FACTOR_COLUMNS = 20_000;
/** Variances of anything narrower would come close to underflow. */
const LEAST_RANGE = 1e-140;

const quoted = (names: string[]) => listOf(names.map(quote));

function checkWidth(count: number, hasFactors: boolean): void {
  if (count <= (hasFactors ? MOST_FACTOR_COLUMNS : MOST_COLUMNS)) return;
  throw new InputError(
    hasFactors
      ? `${formatCount(count)} columns are chosen, and the limit is ${formatCount(MOST_FACTOR_COLUMNS)}. Choose fewer.`
      : `${count} columns are chosen, and the limit is ${MOST_COLUMNS}. Choose fewer, or the common-factor-skew-t family.`,
  );
}

/** Faults that rule out every model. `fitted` are the rows that are to be fitted. */
export function checkColumns(
  { names, columns }: Dataset,
  { complete, counts }: RowIndex,
  { fitted = complete, hasFactors = false }: { fitted?: Uint32Array; hasFactors?: boolean } = {},
): void {
  checkWidth(columns.length, hasFactors);
  if (fitted.length < 2) {
    const cure =
      counts.partial + counts.empty > 0
        ? 'Leave out the columns with missing cells.'
        : 'Supply more rows.';
    throw new InputError(
      `There ${fitted.length === 1 ? 'is only 1 row' : 'are no rows'} with a value in every chosen column. ${cure}`,
    );
  }
  for (const [j, column] of columns.entries()) {
    const exact =
      fitted === complete ? complete : fitted.filter((row) => !Number.isNaN(column[row]));
    if (exact.length === 0)
      throw new InputError(`Column "${names[j]}" has no exact value. Leave it out.`);
    const first = column[exact[0]];
    if (exact.every((row) => column[row] === first)) {
      throw new InputError(
        `Column "${names[j]}" is constant (always ${first}), so it cannot separate clusters. Leave it out.`,
      );
    }
    if (exact.every((row) => Math.abs(column[row] - first) < LEAST_RANGE)) {
      throw new InputError(
        `The values of "${names[j]}" differ by less than ${LEAST_RANGE}, which is too little to fit. Rescale the column.`,
      );
    }
  }
  checkTwins(names, columns, fitted);
}

/** Only columns that begin alike are compared, so the cost is linear in their number. */
function checkTwins(names: string[], columns: Dataset['columns'], rows: Uint32Array): void {
  const byHead = new Map<string, number[]>();
  for (const [j, column] of columns.entries()) {
    const head = Array.from(rows.subarray(0, 8), (row) => column[row]).join();
    const alike = byHead.get(head) ?? [];
    const twin = alike.find((other) => rows.every((row) => columns[other][row] === column[row]));
    if (twin !== undefined)
      throw new InputError(
        `Column "${names[j]}" is a duplicate of "${names[twin]}". Leave one of them out.`,
      );
    byHead.set(head, [...alike, j]);
  }
}

export function checkTakesIncomplete(family: FamilyId, { counts }: RowIndex): void {
  if (family === 'normal' || family === 'skew-normal') return;
  throw new InputError(
    `Only the normal and skew-normal families can fit incomplete rows, of which there are ${formatCount(counts.partial)}. Choose one of those, or skip such rows.`,
  );
}

function checkFactors({ components, factors = 0, frame }: Problem, rows: number): void {
  const p = frame.columns.length;
  if (factors >= p) {
    throw new InputError(
      `A model of ${countOf(factors, 'factor')} needs more than ${countOf(p, 'column')}. Choose fewer factors, or more columns.`,
    );
  }
  const needed = components * (factors + 2);
  if (rows >= needed) return;
  throw new InputError(
    `A model of ${countOf(components, 'component')} and ${countOf(factors, 'factor')} needs at least ${needed} complete rows, and there are only ${rows}. Choose fewer of either.`,
  );
}

function checkTables({ components, frame: { grid } }: Problem, rows: number): void {
  if (!grid) {
    throw new InputError(
      'The structure KRON is for rows that are each a table, with all its cells chosen. Read the file as tables, or choose another structure.',
    );
  }
  const sides = [grid.rows.length, grid.columns.length];
  const needed = components * (Math.ceil(Math.max(...sides) / Math.min(...sides)) + 3);
  if (rows >= needed) return;
  throw new InputError(
    `A model of ${countOf(components, 'component')} needs at least ${needed} tables of this shape, and there are only ${rows}. Supply more, or fit fewer components.`,
  );
}

export function checkPositive({ names, columns }: Dataset): void {
  for (const [j, column] of columns.entries()) {
    const row = column.findIndex((value) => value <= 0);
    if (row >= 0) {
      throw new InputError(
        `The lognormal family needs positive values, but row ${row + 1} of "${names[j]}" is ${column[row]}. Choose another family or leave that column out.`,
      );
    }
  }
}

function rowsNeeded({ family, structure, components }: CandidateName, p: number): number {
  const each = familyOf(family).skewed ? 3 : 2;
  const { orientation } = structureOf(structure);
  if (orientation === 'I') return components * each;
  return orientation === 'E' ? components * each + p - 1 : components * (each + p - 1);
}

export function checkCandidate(
  problem: Problem,
  names: string[],
  data: { count: number; rank: Rank },
): void {
  const { structure, components, family } = problem;
  // Common factors and tables need no survey, whose cost is the square of the columns.
  if (problem.factors) {
    checkFactors(problem, data.count);
    return;
  }
  if (structure === 'KRON') checkTables(problem, data.count);
  checkWidth(names.length, false);
  if (directionCount(problem) > MOST_DIRECTIONS) {
    throw new InputError(
      `The unrestricted skew-t has a direction for each column, and the limit is ${MOST_DIRECTIONS}. Choose fewer columns, or the cfust family.`,
    );
  }
  if (structure === 'KRON') return;

  const { rows, distinctRows, dependence } = data.rank;
  const correlated = structureOf(structure).orientation !== 'I';
  if (correlated && rows <= names.length) {
    throw new InputError(
      `There are ${countOf(names.length, 'column')} but only ${countOf(rows, 'complete row')}, too few to estimate correlations. Choose fewer columns, or the normal family with a diagonal structure such as VVI.`,
    );
  }
  // A heavy-tailed component can then shrink onto one row, and gain more there than the others lose.
  if (familyOf(family).tail && rows <= names.length) {
    throw new InputError(
      `There are ${countOf(names.length, 'column')} but only ${countOf(rows, 'complete row')}, too few to estimate heavy tails. Choose fewer columns or the normal family.`,
    );
  }
  const needed = rowsNeeded(problem, names.length);
  if (rows < needed) {
    const cure = components > 1 ? 'Fit fewer components' : 'Supply more rows';
    throw new InputError(
      `A ${family} ${structure} model with ${countOf(components, 'component')} on ${countOf(names.length, 'column')} needs at least ${needed} complete rows, and there are only ${rows}. ${cure}, or choose fewer columns or a simpler model.`,
    );
  }
  if (distinctRows < components) {
    throw new InputError(
      `There are only ${countOf(distinctRows, 'distinct row')}, too few for ${components} components. Fit fewer components.`,
    );
  }
  if (correlated && dependence) {
    throw new InputError(
      `Column "${names[dependence.column]}" is collinear with ${quoted(dependence.on.map((j) => names[j]))}: it can be computed from them, exactly or nearly so. Leave it out.`,
    );
  }
}
