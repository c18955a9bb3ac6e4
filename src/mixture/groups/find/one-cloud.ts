/**
 * Whether there are groups at all. Normal components cut up any lopsided or heavy-tailed cloud, so
 * the groups must beat the best single cloud by BIC, or else have a clear valley between them.
 */

import { expm1, log, log1p } from '../../../numerics/elementary.ts';
import {
  added,
  applied,
  cholesky,
  diagonalMatrix,
  inverted,
  logDeterminant,
  scaled,
  transposed,
} from '../../../numerics/matrix.ts';
import { deviationOf, evenlySpaced, medianOf } from '../../../numerics/statistics.ts';
import { deepestValley } from '../../../numerics/valley.ts';
import { dot, indexOfMax, plus, sum, type Vector } from '../../../numerics/vector.ts';
import { dithered } from '../describe/dither.ts';
import { GroupShaper, mixtureOf } from '../describe/shape-groups.ts';
import type { CheapFit } from './cheap-fits.ts';
import { pooledSquares, scattersOf } from './scatters.ts';
import type { SearchSpace } from './search-space.ts';

const PATIENCE = { iterations: 60, tolerance: 1e-4 };
const POWERS = evenlySpaced(-0.95, 2.95, 14);
/** Differences in BIC (Kass and Raftery 1995). */
const SLIGHT = 2;
const STRONG = 10;
/** In standard errors. With few rows for each column, any cloud has a valley in some direction. */
const CLEAR_VALLEY = 2.25;
const CHANCE_VALLEY = 10;

/** The power of Yeo and Johnson (2000) that makes a column most nearly normal. */
function straightened(column: Vector): { values: Vector; logJacobian: number } {
  const logs = column.map((value) => Math.sign(value) * log1p(Math.abs(value)));
  const tries = POWERS.map((power) => ({
    values: logs.map((log) =>
      log >= 0 ? expm1(power * log) / power : -expm1((power - 2) * log) / (2 - power),
    ),
    logJacobian: (power - 1) * sum(logs),
  }));
  return tries[
    indexOfMax(tries.map((one) => one.logJacobian - column.length * log(deviationOf(one.values))))
  ];
}

function normalBic(rows: Vector[]): number {
  const n = rows.length;
  const p = rows[0].length;
  const [{ squares }] = scattersOf(
    rows,
    rows.map(() => 0),
  );
  const lower = cholesky(scaled(squares, 1 / n));
  if (!lower) return Infinity;
  return n * (logDeterminant(lower) + p * log(2 * Math.PI * Math.E)) + ((p * (p + 3)) / 2) * log(n);
}

/** The BIC of a skew-t for each group. */
function skewedBic(rows: Vector[], labels: number[], floors: Vector): number {
  const p = floors.length;
  const shaper = new GroupShaper(
    rows,
    labels,
    floors.map((floor) => floor / 100),
  );
  const fits = shaper.groups.flatMap((_, k) => shaper.fit(k, 1, PATIENCE) ?? []);
  if (fits.length < shaper.groups.length) return Infinity;
  const { components } = mixtureOf(fits, shaper.sizes);
  const parameters = components.length * (2 * p + (p * (p + 1)) / 2 + 2) - 1;
  return parameters * log(rows.length) - 2 * shaper.logLikOf(components);
}

/** A skew-t leans in one direction. Powers let each column lean on its own as well. */
function cloudBic(rows: Vector[], floors: Vector): number {
  const whole = rows.map(() => 0);
  const columns = transposed(rows).map(straightened);
  const withPowers =
    skewedBic(transposed(columns.map(({ values }) => values)), whole, floors) -
    2 * sum(columns.map(({ logJacobian }) => logJacobian)) +
    floors.length * log(rows.length);
  return Math.min(normalBic(rows), skewedBic(rows, whole, floors), withPowers);
}

/** How far the rows thin out between two groups along Fisher's discriminant, in standard errors. */
function valleyBetween(rows: Vector[], labels: number[], floors: Vector): number {
  const scatters = scattersOf(rows, labels);
  const within = added(scaled(pooledSquares(scatters), 1 / rows.length), diagonalMatrix(floors));
  const direction = applied(inverted(within), plus(scatters[1].mean, scatters[0].mean, -1));
  const scores = rows.map((row) => dot(row, direction));
  const [from, to] = [0, 1].map((k) => medianOf(scores.filter((_, i) => labels[i] === k)));
  const counts = evenlySpaced(from, to, 25).map(
    (place) => scores.filter((score) => Math.abs(score - place) < (to - from) / 6).length,
  );
  return deepestValley(counts);
}

export interface Verdict {
  hasGroups: boolean;
  /** The other answer is nearly as good. */
  isClose: boolean;
}

/** `halves` is the best partition into two, and `chosen` the best of all. */
export function testForGroups(
  space: SearchSpace,
  fits: CheapFit[],
  halves: number[] | undefined,
  chosen: number[],
): Verdict {
  const { floors } = space;
  const rows = dithered(space.rows, floors);
  // Like is compared with like: the cloud has correlations, so its rivals must pay for them too.
  const normals = fits.filter(({ kind }) => !kind.endsWith('I')).map(({ bic }) => bic);
  const skewed = [...new Set([halves ?? chosen, chosen])].map((labels) =>
    skewedBic(rows, labels, floors),
  );
  const margin = cloudBic(rows, floors) - Math.min(...normals, ...skewed);
  const clear = CLEAR_VALLEY + (CHANCE_VALLEY * floors.length) / rows.length;
  const hasValley = halves !== undefined && valleyBetween(rows, halves, floors) >= clear;
  return {
    hasGroups: hasValley || margin > SLIGHT,
    isClose: !hasValley && Math.abs(margin) < STRONG,
  };
}
