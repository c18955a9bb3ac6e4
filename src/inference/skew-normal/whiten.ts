/** The sampler works on C⁻¹(y − ȳ), where CC' is the sample covariance. B₁₀ is the same for both. */

import { countOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { collinearColumns } from '../../numerics/collinearity.ts';
import { logMultivariateGamma } from '../../numerics/distributions/multivariate.ts';
import {
  applied,
  cholesky,
  invertLower,
  logDeterminant,
  type Matrix,
  solveLower,
  timesTransposed,
  transposed,
} from '../../numerics/matrix.ts';
import { dot, plus, sum, type Vector } from '../../numerics/vector.ts';
import type { SkewNormal } from './skew-normal.ts';

/** A column of which the earlier ones leave less than this share of variance is made of them. */
const LEAST_OWN_VARIANCE = 1e-10;

export interface Whitened {
  rows: Vector[];
  mean: Vector;
  covariance: Matrix;
  lower: Matrix;
  /** Where the rows are residuals: the columns that they are orthogonal to, with mean 0 and Q'Q = nI. */
  predictors?: Vector[];
  /** Takes a model of the whitened rows to the units of the data. */
  restore(model: SkewNormal): SkewNormal;
}

export function whiten({ rows, columns }: { rows: Vector[]; columns: string[] }): Whitened {
  const n = rows.length;
  const p = columns.length;
  if (n <= p + 1) {
    throw new InputError(
      `Testing ${countOf(p, 'column')} takes at least ${p + 2} complete rows, not ${n}. Choose more rows or fewer columns.`,
    );
  }
  const constant = columns.find((_, j) => rows.every((row) => row[j] === rows[0][j]));
  if (constant !== undefined) {
    throw new InputError(`Column ${quote(constant)} does not vary in these rows. Leave it out.`);
  }
  const mean = transposed(rows).map((column) => sum(column) / n);
  const centred = rows.map((row) => plus(row, mean, -1));
  const offsets = transposed(centred);
  const covariance = offsets.map((a) => offsets.map((b) => dot(a, b) / (n - 1)));
  const lower = factorOf(covariance, offsets, columns);
  const dual = transposed(invertLower(lower));
  return {
    rows: centred.map((row) => solveLower(lower, row)),
    mean,
    covariance,
    lower,
    restore: ({ xi, sigma, psi, eta }) => ({
      xi: plus(mean, applied(lower, xi)),
      sigma: timesTransposed(timesTransposed(lower, sigma), lower),
      psi: applied(lower, psi),
      eta: applied(dual, eta),
    }),
  };
}

function factorOf(covariance: Matrix, offsets: Vector[], columns: string[]): Matrix {
  const extreme = columns.find((_, j) => !(covariance[j][j] > 1e-200 && covariance[j][j] < 1e200));
  if (extreme !== undefined)
    throw new InputError(`Column ${quote(extreme)} has too extreme a spread. Change its units.`);
  const [repeated] = collinearColumns(offsets, LEAST_OWN_VARIANCE);
  const lower = cholesky(covariance);
  if (lower && repeated === undefined) return lower;
  throw new InputError(
    `Column ${quote(columns[repeated ?? columns.length - 1])} follows from the others in these rows, so their covariance is singular. Leave it out.`,
  );
}

/**
 * The normal model's evidence, from the Cholesky factor of the sample covariance W/(n − 1):
 * log p₀ = log Γ_p((n−1)/2) − (p(n−1)/2) log π − (p/2) log n − ((n−1)/2) log|W|.
 * With k such predictors, n − 1 − k replaces n − 1, and the term in log n counts k + 1 times.
 */
export function logMarginalNormal(n: number, lower: Matrix, k = 0): number {
  const p = lower.length;
  const half = (n - 1 - k) / 2;
  const logScatter = logDeterminant(lower) + p * Math.log(n - 1);
  return (
    logMultivariateGamma(half, p) -
    p * half * Math.log(Math.PI) -
    (((k + 1) * p) / 2) * Math.log(n) -
    half * logScatter
  );
}
