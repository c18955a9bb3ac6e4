import { expect, test } from 'vitest';
import { cellsOf } from '../../testing/cells.ts';
import { cutTree } from './cut.ts';
import { mergeTreeFrom } from './merge.ts';

test('among markers, a brighter subset joins before a kind that trades one marker for another', () => {
  // The second is the nearer to the first, but has gained one marker and lost the other.
  const means = [
    [3, 3],
    [4.8, 1.2],
    [5, 5],
  ];
  const cut = (sign, markers) =>
    cutTree(mergeTreeFrom(cellsOf(means.map(([x, y]) => [100, x, sign * y])), { markers }), 2);
  expect(cut(1, true)).toEqual([0, 1, 0]);
  expect([cut(1, false), cut(-1, false)]).toEqual([
    [0, 0, 1],
    [0, 0, 1],
  ]);
});

test.each([
  ['beside a group of their own size are a population', 50, 5, 2],
  ['beside a large group are its tail', 20_000, 5, 1],
  ['far from a large group are a population', 20_000, 30, 2],
])('fifty rows %s', (_, other, gap, count) => {
  expect(
    mergeTreeFrom(
      cellsOf([
        [other, 0],
        [50, gap],
      ]),
    ).suggested,
  ).toBe(count);
});

test('the end of a group that is piled up at a limit is no population', () => {
  // A standard normal, clipped at its mean: the other half has mean √(2/π) and variance 1 − 2/π.
  const sums = [
    { size: 1000, total: [0], squares: [0] },
    { size: 1000, total: [1000 * Math.sqrt(2 / Math.PI)], squares: [1000] },
  ];
  const overlaps = [
    [0, 10],
    [10, 0],
  ];
  expect(mergeTreeFrom({ sums, overlaps }, { noise: [0.01] }).suggested).toBe(1);
});
