/**
 * One yardstick for partitions from any kind of fit: the likelihood of the rows and their labels, with
 * each group's weight and covariance integrated out (Biernacki, Celeux and Govaert 2000). A group's
 * covariance is inverse-Wishart about the pooled one W, with the weight of κ rows. With ν = κ + p + 1,
 *
 *   log evidence = Σ_g [lnΓ_p((ν + n_g)/2) − lnΓ_p(ν/2) + (ν/2)·log|κW| − ((ν + n_g)/2)·log|κW + S_g|
 *                       + lnΓ(n_g + 1)] + lnΓ(G) − lnΓ(n + G),
 *
 * less a constant, and less the charge for the means, which is kept apart.
 */

import { log } from '../../../numerics/elementary.ts';
import {
  added,
  diagonalMatrix,
  diagonalOf,
  logDeterminant,
  type Matrix,
  positiveCholesky,
  scaled,
} from '../../../numerics/matrix.ts';
import { logGamma } from '../../../numerics/special.ts';
import { sum, tabulate, type Vector } from '../../../numerics/vector.ts';
import { pooledSquares, type Scatter, towardsDiagonal } from './scatters.ts';

type Spread = Pick<Scatter, 'size' | 'squares'>;

const logSize = (matrix: Matrix) => logDeterminant(positiveCholesky(matrix));

function ofCovariances(groups: Spread[], pooled: Matrix, belief: number): number {
  const p = pooled.length;
  const nu = belief + p + 1;
  const prior = scaled(pooled, belief);
  const logMultiGamma = (a: number) => sum(tabulate(p, (j) => logGamma(a - j / 2)));
  const constant = (nu / 2) * logSize(prior) - logMultiGamma(nu / 2);
  return sum(
    groups.map(
      ({ size, squares }) =>
        constant +
        logMultiGamma((nu + size) / 2) -
        ((nu + size) / 2) * logSize(added(prior, squares)),
    ),
  );
}

export interface Evidence {
  /** With shapes free to differ, with shapes nearly alike, and with uncorrelated columns. */
  free: number;
  alike: number;
  uncorrelated: number;
  /** (p/2)·Σ log(1 + n_g): what the means cost under a prior as wide as a group. */
  charge: number;
}

export function evidenceOf(scatters: Scatter[], floors: Vector): Evidence {
  const p = floors.length;
  const count = scatters.length;
  const n = sum(scatters.map(({ size }) => size));
  const floor = diagonalMatrix(floors);
  const within = scaled(pooledSquares(scatters), 1 / Math.max(1, n - count));
  const pooled = added(towardsDiagonal(within, p / (10 * n + p)), floor);
  const groups = scatters.map(({ size, squares }) => ({
    size,
    squares: added(squares, floor, size),
  }));
  const ofLabels =
    sum(groups.map(({ size }) => logGamma(size + 1))) + logGamma(count) - logGamma(n + count);
  const byColumn = diagonalOf(pooled).map((variance, j) =>
    ofCovariances(
      groups.map(({ size, squares }) => ({ size, squares: [[squares[j][j]]] })),
      [[variance]],
      5,
    ),
  );
  return {
    free: ofLabels + ofCovariances(groups, pooled, p),
    alike: ofLabels + ofCovariances(groups, pooled, 10 * p),
    uncorrelated: ofLabels + sum(byColumn),
    charge: (p / 2) * sum(groups.map(({ size }) => log(1 + size))),
  };
}
