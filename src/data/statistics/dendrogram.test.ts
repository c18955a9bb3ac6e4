import { expect, test } from 'vitest';
import {
  averageLinkage,
  distancesAmong,
  forksOf,
  leavesOf,
  prunedTo,
  turnedAlike,
} from './dendrogram.ts';

test('points on a line are put back in order', () => {
  const distances = distancesAmong([[1], [10], [0], [13], [3], [11]]);
  expect(leavesOf(turnedAlike(averageLinkage(distances), distances))).toEqual([2, 0, 4, 1, 5, 3]);
});

test('a pruned tree keeps the kinship of the leaves that remain', () => {
  const merges = [
    { left: 0, right: 1 },
    { left: 2, right: 3 },
    { left: 4, right: 5 },
  ];
  expect(prunedTo(merges, [3, 0, 2])).toEqual([1, [2, 0]]);
  expect(prunedTo(merges, [2])).toBe(0);
});

test('forks run from the middle of each row to the root', () => {
  expect(forksOf(0)).toEqual([]);
  expect(forksOf([[0, 1], 2]).map((fork) => fork.join(' '))).toEqual([
    '1,0.5 0.5,0.5 0.5,1.5 1,1.5',
    '0.5,1 0,1 0,2.5 1,2.5',
  ]);
});
