import { eigen, type Matrix } from '../../numerics/matrix.ts';
import { indexOfMax, sum, tabulate, times, type Vector } from '../../numerics/vector.ts';
import type { Numbers } from '../table.ts';

export interface PrincipalComponents {
  centre: Vector;
  /** What each column is divided by. */
  units: Vector;
  /** Of the total variance, largest first. All are 0 if no column varies. */
  shares: Vector;
  /** A unit vector for each component, signed so that its largest entry is positive. */
  loadings: Matrix;
}

function weightedProduct(a: Float64Array, b: Float64Array, weights: Float64Array): number {
  let product = 0;
  for (let row = 0; row < weights.length; row++) product += weights[row] * a[row] * b[row];
  return product;
}

/**
 * Of complete rows, each of which stands for `weights[row]` rows. With `standardise`, they are the
 * components of the correlation matrix; otherwise, of the covariance matrix.
 */
export function principalComponents(
  columns: Float64Array[],
  weights: Float64Array,
  standardise: boolean,
): PrincipalComponents {
  const total = sum(weights);
  // Measured from the first row, so that a constant column has no rounding error to standardise.
  const centre = columns.map(
    (values) => values[0] + sum(values.map((x, row) => weights[row] * (x - values[0]))) / total,
  );
  const centred = columns.map((values, j) => values.map((x) => x - centre[j]));
  const covariance = centred.map((a) =>
    centred.map((b) => weightedProduct(a, b, weights) / Math.max(1, total - 1)),
  );
  const units = covariance.map((row, j) => (standardise && Math.sqrt(row[j])) || 1);
  const size = columns.length;
  const { values, axes } = eigen(
    tabulate(size, (i) =>
      // One triangle serves for both, since rounding must not make the matrix asymmetric.
      tabulate(size, (j) => covariance[Math.max(i, j)][Math.min(i, j)] / (units[i] * units[j])),
    ),
  );
  const variances = values.map((value) => Math.max(0, value)).reverse();
  return {
    centre,
    units,
    shares: times(variances, 1 / (sum(variances) || 1)),
    loadings: axes
      .toReversed()
      .map((axis) => times(axis, Math.sign(axis[indexOfMax(axis.map(Math.abs))]))),
  };
}

/** Where these rows of the columns lie along one component, counted from 0. */
export function scoresOf(
  { centre, units, loadings }: PrincipalComponents,
  component: number,
  columns: Numbers[],
  rows: number[],
): number[] {
  const scores = rows.map(() => 0);
  for (const [j, values] of columns.entries()) {
    const factor = loadings[component][j] / units[j];
    for (let i = 0; i < rows.length; i++) scores[i] += factor * (values[rows[i]] - centre[j]);
  }
  return scores;
}
