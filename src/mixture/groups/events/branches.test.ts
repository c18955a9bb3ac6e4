import { expect, test } from 'vitest';
import { DiagonalKernel, emptyTally } from '../../../kernels/diagonal-kernel.ts';
import { createRandom } from '../../../numerics/random.ts';
import { indexOfMax, tabulate } from '../../../numerics/vector.ts';
import { matchedShare } from '../../../testing/mixtures.ts';
import { cutTree } from '../cut.ts';
import { discriminantLayout } from './branches.ts';
import { levelFor } from './levels.ts';
import { Populations } from './populations.ts';

function populationsOf(rows, markers = true) {
  const columns = rows[0].map((_, j) => Float64Array.from(rows, (row) => row[j]));
  const data = { names: columns.map((_, j) => `CD${j}`), columns };
  const settings = { seed: 1, markers };
  return Populations.find(data, Uint32Array.from(rows.keys()), settings, async () => {});
}

function labelsOf({ tree, labels }, count) {
  const ofLeaf = cutTree(tree, count);
  return Array.from(labels, (leaf) => ofLeaf[leaf] + 1);
}

test('the discriminants choose the likeliest of normals that share a full covariance', () => {
  const random = createRandom(1);
  const draw = () => [Math.fround(2 * random.normal()), Math.fround(2 * random.normal())];
  const rows = tabulate(500, draw);
  const branches = [5, 900, 40, 200, 70].map((size) => ({ size, mean: draw() }));
  const kernel = new DiagonalKernel(rows.length, 2);
  for (const [i, row] of rows.entries()) kernel.rows.set(row, i * kernel.width);
  const { means, variances, logWeights } = discriminantLayout(branches, [
    [2, 1],
    [1, 1],
  ]);
  kernel.setCells(means, variances, logWeights);
  kernel.pass(rows.length, true, emptyTally(5, 2));

  // The inverse of that covariance is [[1, −1], [−1, 2]].
  const distance = (x, y) => x * x - 2 * x * y + 2 * y * y;
  const likeliest = ([x, y]) =>
    indexOfMax(
      branches.map(({ size, mean: [a, b] }) => Math.log(size) - distance(x - a, y - b) / 2),
    );
  expect([...kernel.labels]).toEqual(rows.map(likeliest));
});

test('two kinds of cell are parted, though their markers vary more with the size of a cell', async () => {
  const random = createRandom(1);
  const kinds = tabulate(4000, (i) => i % 2);
  const rows = kinds.map((kind) => {
    const size = 1.5 * random.normal();
    return tabulate(12, (j) => size + random.normal() + (j === kind ? 4 : 0));
  });
  const { levels } = await populationsOf(rows);
  // The best rule errs on Φ(−4/√2) = 0.2% of them.
  expect(matchedShare(kinds, labelsOf(levels.branches, 2))).toBeGreaterThan(0.99);
});

test('every number of populations can be had, each with events of its own', async () => {
  const random = createRandom(2);
  const { levels, most } = await populationsOf(
    tabulate(2000, () => tabulate(3, () => random.gamma(2))),
  );
  expect(most).toBeGreaterThan(90);
  for (let count = 1; count <= most; count++)
    expect(new Set(labelsOf(levelFor(levels, count), count)).size).toBe(count);
});

test('a channel that is constant, or the twin of another, does no harm', async () => {
  const random = createRandom(3);
  const kinds = tabulate(1200, (i) => i % 3);
  const rows = kinds.map((kind) => {
    const value = 10 * kind + random.normal();
    return [value, value, kind, random.normal()];
  });
  expect(matchedShare(kinds, labelsOf((await populationsOf(rows)).levels.branches, 3))).toBe(1);
});
