/** All that a normal model needs to know of some rows. */
import {
  added,
  diagonalMatrix,
  diagonalOf,
  type Matrix,
  scaled,
  weightedSum,
  zeroMatrix,
} from '../../../numerics/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { cloudOf, groupRows } from '../../search/partitions.ts';

export interface Scatter {
  size: number;
  mean: Vector;
  /** Σ(y − mean)(y − mean)'. */
  squares: Matrix;
}

/** One for each label that has rows. */
export function scattersOf(rows: Vector[], labels: number[]): Scatter[] {
  const none = zeroMatrix(rows[0].length);
  return groupRows(rows, labels, Math.max(...labels) + 1)
    .filter((members) => members.length > 0)
    .map((members) => {
      const { mean, covariance } = cloudOf(members, none);
      return { size: members.length, mean, squares: scaled(covariance, members.length + 1) };
    });
}

export function pooledSquares(scatters: Scatter[]): Matrix {
  return scatters.map(({ squares }) => squares).reduce((total, own) => added(total, own));
}

/** With its correlations shrunk by this share. */
export function towardsDiagonal(covariance: Matrix, share: number): Matrix {
  return weightedSum([covariance, diagonalMatrix(diagonalOf(covariance))], [1 - share, share]);
}
