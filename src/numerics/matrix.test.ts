import { expect, test } from 'vitest';
import { expectClose } from '../testing/mixtures.ts';
import {
  cholesky,
  eigen,
  fromAxes,
  inverseFromCholesky,
  logDeterminant,
  solveLower,
} from './matrix.ts';

// The second-difference matrix: determinant 4, and eigenvalues 2 − 2·cos(kπ/4).
const A = [
  [2, -1, 0],
  [-1, 2, -1],
  [0, -1, 2],
];

test('the Cholesky factor gives the determinant, the inverse and solutions', () => {
  const lower = cholesky(A);
  expectClose(logDeterminant(lower), Math.log(4), 1e-15);
  expectClose(
    inverseFromCholesky(lower),
    [3, 2, 1, 2, 4, 2, 1, 2, 3].map((x) => x / 4),
    1e-15,
  );
  expectClose(
    solveLower(
      [
        [2, 0],
        [1, 4],
      ],
      [6, 11],
    ),
    [3, 2],
    0,
  );
});

test('only a positive definite matrix has a Cholesky factor', () => {
  for (const corner of [1, 0.5, Number.NaN, Number.POSITIVE_INFINITY])
    expect(
      cholesky([
        [1, 1],
        [1, corner],
      ]),
    ).toBeUndefined();
});

test('eigenvalues ascend, and rebuild the matrix with their axes', () => {
  const { values, axes } = eigen(A);
  expectClose(values, [2 - Math.SQRT2, 2, 2 + Math.SQRT2], 1e-14);
  expectClose(fromAxes(values, axes), A, 1e-14);
  expect(
    eigen([
      [1, 0],
      [0, Number.NaN],
    ]).values,
  ).toEqual([Number.NaN, Number.NaN]);
});
