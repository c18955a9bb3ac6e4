import { expect, test } from 'vitest';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import type { MergeTree } from '../../../mixture/types.ts';
import {
  clustersOf,
  cutAt,
  firstGrouping,
  followsTree,
  type Grouping,
  merged,
  moved,
  named,
  split,
} from './grouping.ts';
import { layOutTree } from './tree-layout.ts';

const model: MixtureModel = {
  family: 'normal',
  structure: 'VVV',
  columns: ['x'],
  components: [0.1, 0.3, 0.2, 0.25, 0.15].map((weight, g) => ({
    weight,
    location: [g],
    scale: [[1]],
  })),
};
/** ((0, 1), (2, (3, 4))) */
const tree: MergeTree = {
  merges: [
    { left: 3, right: 4, separation: 0.1 },
    { left: 0, right: 1, separation: 0.2 },
    { left: 2, right: 5, separation: 0.8 },
    { left: 6, right: 7, separation: 0.9 },
  ],
  suggested: 3,
};
const first = firstGrouping(tree, model, 3);
const looks = (grouping: Grouping) =>
  clustersOf(grouping).map(
    ({ components, colour, name }) => `${components.join('')}:${colour}${name}`,
  );

test('along the tree, the heavier side keeps the colour and the other takes the next', () => {
  expect([1, 2, 3, 4, 5].map((count) => looks(cutAt(first, tree, count)))).toEqual([
    ['01234:3'],
    ['01:1', '234:3'],
    ['01:1', '2:2', '34:3'],
    ['0:4', '1:1', '2:2', '34:3'],
    ['0:4', '1:1', '2:2', '3:3', '4:5'],
  ]);
});

test('names come back after a merge, and survive JSON', () => {
  const both = named(named(first, 1, 'B'), 2, 'T');
  const coarse: Grouping = JSON.parse(JSON.stringify(cutAt(both, tree, 2)));
  expect(looks(coarse)).toEqual(['01:1', '234:3T']);
  expect(cutAt(coarse, tree, 3)).toEqual(both);
  expect(looks(named(coarse, 1, ''))).toEqual(['01:1', '234:3']);
});

test('a merge by hand leaves the tree, and a split undoes it', () => {
  const edited = merged(first, [2, 0]);
  expect(looks(edited)).toEqual(['0134:3', '2:2']);
  expect([followsTree(first, tree), followsTree(edited, tree)]).toEqual([true, false]);
  expect(split(edited, tree, 0)).toEqual(first);
  expect(split(first, tree, 1)).toEqual(first);
});

test('a component moves to another population, or to a new one', () => {
  expect(looks(moved(first, 4, 1))).toEqual(['01:1', '24:2', '3:3']);
  expect(looks(moved(first, 0, 3))).toEqual(['0:4', '1:1', '2:2', '34:3']);
});

test('a line across the drawn tree at k meets k branches', () => {
  const { leaves, branches } = layOutTree(tree);
  expect(leaves).toEqual([0, 1, 2, 3, 4]);
  const met = (k: number) => branches.filter(({ x, parent }) => parent.x <= k && k <= x).length;
  expect([1, 2, 3, 4, 5].map(met)).toEqual([1, 2, 3, 4, 5]);
});
