import { expect, test } from 'vitest';
import { expectClose } from '../../testing/mixtures.ts';
import { increasingRoot } from './roots.ts';

test('finds a root across many orders of magnitude, even far into a flat tail', () => {
  expectClose(
    increasingRoot((x) => x ** 3 - 8, 1e-20, 1e30),
    2,
    1e-10,
  );
  expectClose(
    increasingRoot((x) => 1e-30 - Math.exp(-x), 1e-20, 1e30),
    30 * Math.LN10,
    1e-10,
  );
});

test('stops at the nearer limit', () => {
  expect([0, 9].map((root) => increasingRoot((x) => x - root, 1, 5))).toEqual([1, 5]);
});
