import { expect, test } from 'vitest';
import { expectWithin } from '../../testing/close.ts';
import { weightedLasso } from './weighted-lasso.ts';

test('meets the optimality conditions, with an exact zero', () => {
  const curvature = [
    [4, 1, 2],
    [1, 3, 1],
    [2, 1, 5],
  ];
  // At x = (1, −2, 0) the slope g − H(x − x₀) is (0, −1, 0.5): w·sign(x) for the second, and within ±w for the third.
  const found = weightedLasso(curvature, [-1.5, -7.5, -4.1], [0.5, 0.1, 0.7], [0, 1, 2]);
  expectWithin(found, [1, -2, 0], 1e-8);
  expect(Math.abs(found[2])).toBe(0);
});
