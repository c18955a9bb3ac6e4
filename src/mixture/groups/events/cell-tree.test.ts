import { expect, test } from 'vitest';
import { emptyTally } from '../../../kernels/diagonal-kernel.ts';
import { createRandom } from '../../../numerics/random.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { cutTree } from '../cut.ts';
import { mergeTreeFrom } from '../merge.ts';
import { cellTree } from './cell-tree.ts';

/** Cells of unit variance along one column, each as [size, mean], that share no events. */
function cellsOf(cells: number[][]) {
  const sums = cells.map(([size, mean]) => ({
    size,
    total: [size * mean],
    squares: [size * (mean ** 2 + 1)],
  }));
  return { ...emptyTally(cells.length, 1), sums };
}

function branchesOf({ merges }) {
  const nodes = tabulate(merges.length + 1, (g) => [g]);
  for (const { left, right } of merges) nodes.push([...nodes[left], ...nodes[right]]);
  return nodes.map(String).sort();
}

test('past the coarse cuts, a continuum is split before a speck is set apart', () => {
  const cells = cellsOf([
    [5000, 0],
    [5000, 0.3],
    [5000, 100],
    [5, 102.8],
  ]);
  cells.overlaps[0][1] = cells.overlaps[1][0] = 1000;
  expect(cutTree(mergeTreeFrom(cells), 3)).toEqual([0, 0, 1, 2]);
  expect(cutTree(cellTree(cells, 2), 3)).toEqual([0, 1, 2, 2]);
});

test('the branches, the coarse cuts and the suggested cut stay as they are', () => {
  const random = createRandom(1);
  const cells = cellsOf(
    tabulate(60, () => [100 * Math.exp(2 * random.normal()), 10 * random.normal()]),
  );
  const plain = mergeTreeFrom(cells);
  expect(cellTree(cells).merges).not.toEqual(plain.merges);
  expect(branchesOf(cellTree(cells))).toEqual(branchesOf(plain));
  for (let count = 1; count <= 24; count++)
    expect(cutTree(cellTree(cells), count)).toEqual(cutTree(plain, count));
  expect(cutTree(cellTree(cells, 1), plain.suggested)).toEqual(cutTree(plain, plain.suggested));
});

test('a single cell has no merges', () => {
  expect(cellTree(cellsOf([[10, 0]]))).toEqual({ merges: [], suggested: 1 });
});
