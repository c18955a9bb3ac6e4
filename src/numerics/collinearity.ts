/** Which columns the earlier ones determine. The test is the one by which a regression finds its aliased terms. */
import { decompose, inner } from './least-squares.ts';
import { meanOf } from './statistics.ts';

/** Others leave less than this share of the variance of a rounded total. */
const UNEXPLAINED = 1e-6;
/** A smaller coefficient, between columns of like size, takes no part in a combination. */
const SLIGHT = 1e-3;

/** The first value is taken off first, so that a constant column gives exact zeros. */
export function centred(values: ArrayLike<number>): Float64Array {
  const shifted = Float64Array.from(values, (value) => value - values[0]);
  const mean = meanOf(shifted);
  return shifted.map((value) => value - mean);
}

/** The columns of which the earlier ones leave less than this share of the sum of squares, and any of zeros. */
export function collinearColumns(
  columns: ArrayLike<number>[],
  unexplained = UNEXPLAINED,
): number[] {
  const kept = new Set(decompose(columns, Math.sqrt(unexplained)).kept);
  return [...columns.keys()].filter((j) => !kept.has(j));
}

export interface Dependence {
  column: number;
  on: number[];
}

/** The first column that is a combination of earlier ones, and those that take part. */
export function firstDependence(columns: ArrayLike<number>[]): Dependence | undefined {
  const column = collinearColumns(columns).find((j) => inner(columns[j], columns[j]) > 0);
  if (column === undefined) return undefined;
  const { coefficients } = decompose(columns.slice(0, column)).solve(columns[column]);
  return { column, on: coefficients.flatMap((size, k) => (Math.abs(size) > SLIGHT ? [k] : [])) };
}
