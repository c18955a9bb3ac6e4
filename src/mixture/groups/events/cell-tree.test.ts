import { expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { sum, tabulate } from '../../../numerics/vector.ts';
import { cellsOf } from '../../../testing/cells.ts';
import { cutTree } from '../cut.ts';
import { mergeTreeFrom } from '../merge.ts';
import { cellTree } from './cell-tree.ts';

test('past the coarse cuts, a continuum is split before a speck is set apart', () => {
  const cells = cellsOf([
    [5000, 0],
    [5000, 0.3],
    [5000, 100],
    [5, 102.8],
  ]);
  cells.overlaps[0][1] = cells.overlaps[1][0] = 1000;
  expect(cutTree(mergeTreeFrom(cells), 3)).toEqual([0, 0, 1, 2]);
  expect(cutTree(cellTree(cells, { coarse: 2 }), 3)).toEqual([0, 1, 2, 2]);
});

test('the coarse cuts and the suggested cut stay as they are', () => {
  const random = createRandom(1);
  const cells = cellsOf(
    tabulate(60, () => [100 * Math.exp(2 * random.normal()), 10 * random.normal()]),
  );
  const plain = mergeTreeFrom(cells);
  expect(cellTree(cells).merges).not.toEqual(plain.merges);
  for (let count = 1; count <= 24; count++)
    expect(cutTree(cellTree(cells), count)).toEqual(cutTree(plain, count));
  expect(cutTree(cellTree(cells, { coarse: 1 }), plain.suggested)).toEqual(
    cutTree(plain, plain.suggested),
  );
});

test('within a coarse population, each merge adds the least scatter', () => {
  const random = createRandom(2);
  const points = tabulate(12, () => [50 * Math.exp(random.normal()), random.normal() / 2]);
  const tree = cellTree(cellsOf(points), { coarse: 1 });
  expect(tree.suggested).toBe(1);
  function scatterOf(groups) {
    const totalOver = (group, of) => sum(points.filter((_, g) => groups[g] === group).map(of));
    const meanOf = (group) => totalOver(group, ([n, x]) => n * x) / totalOver(group, ([n]) => n);
    return sum(points.map(([n, x], g) => n * (x - meanOf(groups[g])) ** 2));
  }
  for (let count = points.length; count > 1; count--) {
    const groups = cutTree(tree, count);
    const joined = (a, b) => groups.map((own) => (own === a ? b : own));
    const offers = tabulate(count, (a) => tabulate(a, (b) => scatterOf(joined(a, b)))).flat();
    expect(scatterOf(cutTree(tree, count - 1))).toBeCloseTo(Math.min(...offers), 8);
  }
});

test('a single cell has no merges', () => {
  expect(cellTree(cellsOf([[10, 0]]))).toEqual({ merges: [], suggested: 1 });
});
