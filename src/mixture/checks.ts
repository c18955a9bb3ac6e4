/** Whether the data can carry a model at all. Each refusal names the cause and the cure. */
import { InputError } from '../data/input-error.ts';
import type { Dataset } from '../data/table.ts';
import { familyOf } from '../families/registry.ts';
import {
  applied,
  cholesky,
  invertLower,
  type Matrix,
  solveLower,
  transposed,
  zeroMatrix,
} from '../numerics/matrix.ts';
import { dot } from '../numerics/vector.ts';
import type { Frame } from './frame.ts';
import type { RowIndex } from './rows.ts';
import { structureOf } from './structures.ts';
import type { CandidateName, Warning } from './types.ts';

/** A pass costs the square of this, and an M-step its cube. */
const MOST_COLUMNS = 200;
/** A column is a combination of others when they leave less than this share of its variance. */
const DEPENDENT = 1e-9;

const conjunction = new Intl.ListFormat('en-GB');

function quoted(names: string[]): string {
  return conjunction.format(names.map((name) => `"${name}"`));
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Faults that rule out every model. */
export function checkColumns({ names, columns }: Dataset, { complete, counts }: RowIndex): void {
  if (columns.length > MOST_COLUMNS) {
    throw new InputError(
      `${columns.length} columns are chosen, and the limit is ${MOST_COLUMNS}. Choose fewer.`,
    );
  }
  if (complete.length < 2) {
    const cure =
      counts.partial + counts.empty > 0
        ? 'Leave out the columns with missing cells.'
        : 'Supply more rows.';
    throw new InputError(
      `There ${complete.length === 1 ? 'is only 1 row' : 'are no rows'} with a value in every chosen column. ${cure}`,
    );
  }
  for (const [j, column] of columns.entries()) {
    const first = column[complete[0]];
    if (complete.every((row) => column[row] === first)) {
      throw new InputError(
        `Column "${names[j]}" is constant (always ${first}), so it cannot separate clusters. Leave it out.`,
      );
    }
    const twin = columns
      .slice(0, j)
      .findIndex((other) => complete.every((row) => other[row] === column[row]));
    if (twin >= 0)
      throw new InputError(
        `Column "${names[j]}" is a duplicate of "${names[twin]}". Leave one of them out.`,
      );
  }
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

/** What the subsample shows of the data's rank. */
export interface Survey {
  rows: number;
  distinctRows: number;
  /** The first column that is a linear combination of earlier ones, and those that take part. */
  dependence?: { column: number; on: number[] };
}

/** Σ vv'/‖v‖² for v = (1, row). Scaling rows changes no rank, and keeps an outlier from hiding the rest. */
function crossProducts(sample: Float64Array[]): Matrix {
  const products = zeroMatrix(sample.length + 1);
  for (let i = 0; i < sample[0].length; i++) {
    const v = [1, ...sample.map((column) => column[i])];
    const weight = 1 / dot(v, v);
    for (let j = 0; j < v.length; j++)
      for (let k = 0; k <= j; k++) products[j][k] += weight * v[j] * v[k];
  }
  return products;
}

function findDependence(sample: Float64Array[]): Survey['dependence'] {
  const products = crossProducts(sample);
  for (let j = 1; j < products.length; j++) {
    const lower = cholesky(products.slice(0, j));
    if (!lower) return undefined;
    const explained = solveLower(lower, products[j].slice(0, j));
    if (products[j][j] > 0 && dot(explained, explained) > (1 - DEPENDENT) * products[j][j]) {
      const coefficients = applied(transposed(invertLower(lower)), explained).slice(1);
      return {
        column: j - 1,
        on: coefficients.flatMap((size, k) => (Math.abs(size) > 1e-3 ? [k] : [])),
      };
    }
  }
  return undefined;
}

export function surveyRows(sample: Float64Array[], rows: number): Survey {
  // Counting stops where no model could ask for more.
  const seen = new Set<string>();
  for (let i = 0; i < sample[0].length && seen.size < 1000; i++)
    seen.add(sample.map((column) => column[i]).join());
  return { rows, distinctRows: seen.size, dependence: findDependence(sample) };
}

function rowsNeeded({ family, structure, components }: CandidateName, p: number): number {
  const each = familyOf(family).skewed ? 3 : 2;
  const { orientation } = structureOf(structure);
  if (orientation === 'I') return components * each;
  return orientation === 'E' ? components * each + p - 1 : components * (each + p - 1);
}

export function checkCandidate(
  name: CandidateName,
  names: string[],
  { rows, distinctRows, dependence }: Survey,
): void {
  const { structure, components } = name;
  const correlated = structureOf(structure).orientation !== 'I';
  if (correlated && rows <= names.length) {
    throw new InputError(
      `There are ${counted(names.length, 'column')} but only ${counted(rows, 'complete row')}, too few to estimate correlations. Choose fewer columns or a diagonal structure such as VVI.`,
    );
  }
  const needed = rowsNeeded(name, names.length);
  if (rows < needed) {
    const cure = components > 1 ? 'Fit fewer components' : 'Supply more rows';
    throw new InputError(
      `A ${name.family} ${structure} model with ${counted(components, 'component')} on ${counted(names.length, 'column')} needs at least ${needed} complete rows, and there are only ${rows}. ${cure}, or choose fewer columns or a simpler model.`,
    );
  }
  if (distinctRows < components) {
    throw new InputError(
      `There are only ${counted(distinctRows, 'distinct row')}, too few for ${components} components. Fit fewer components.`,
    );
  }
  if (correlated && dependence) {
    throw new InputError(
      `Column "${names[dependence.column]}" is collinear with ${quoted(dependence.on.map((j) => names[j]))}: it can be computed from them exactly. Leave it out, or choose a diagonal structure such as VVI.`,
    );
  }
}

export function dataWarnings(names: string[], { columns, onLogScale }: Frame): Warning[] {
  const piles = columns.flatMap(({ pile }, j) => {
    if (!pile) return [];
    const value = Number((onLogScale ? Math.exp(pile.value) : pile.value).toPrecision(6));
    return [`${Math.round(100 * pile.share)}% of "${names[j]}" is exactly ${value}`];
  });
  if (piles.length === 0) return [];
  const listed =
    piles.length > 4 ? [...piles.slice(0, 3), `${piles.length - 3} more columns are alike`] : piles;
  const message = `Many values are tied: ${conjunction.format(listed)}. Components are kept wide enough not to collapse onto them, but a cluster may still reflect a detector limit or rounding.`;
  return [{ kind: 'tied', message }];
}
