import { expect, test } from 'vitest';
import type { TextColumn } from '../../../../data/table.ts';
import { createRandom } from '../../../../numerics/random.ts';
import { tabulate } from '../../../../numerics/vector.ts';
import {
  groupsWithin,
  markedWithin,
  maskOf,
  neighbourOf,
  sampleAt,
  sampleColumnsIn,
  samplesByGroup,
  subsetsOf,
  subsetTitle,
} from './subsets.ts';

const samples = [
  { name: 'a', rows: 2 },
  { name: 'b', rows: 1 },
  { name: 'c', rows: 3 },
  { name: 'd', rows: 1 },
];
const sheet = [
  { name: 'sample', cells: ['a', 'b', 'c', 'd'] },
  { name: 'arm', cells: ['', 'drug', 'a', 'drug'] },
];
const subsets = subsetsOf(samples, { sheet, renamed: [{ sample: 'c', name: 'Carl' }] });
const [drug, armA, a, b, c, d] = subsets;

test('groups come before samples, which keep their ids when renamed', () => {
  expect(subsets.map(subsetTitle)).toEqual(['arm = drug', 'arm = a', 'a', 'b', 'Carl', 'd']);
  expect(new Set(subsets.map(({ id }) => id)).size).toBe(6);
  expect(subsetsOf(samples, { renamed: [] })[2].id).toBe(c.id);
});

test('a group has the rows of its samples', () => {
  expect([...maskOf(drug)]).toEqual([0, 0, 1, 0, 0, 0, 1]);
  expect(drug.rows).toBe(2);
  expect([...markedWithin(Uint8Array.of(1, 1, 1, 1, 1, 1, 0), drug)]).toEqual([
    0, 0, 1, 0, 0, 0, 0,
  ]);
  expect(tabulate(7, (row) => sampleAt(samples, row))).toEqual([0, 0, 1, 2, 2, 2, 3]);
});

test('next and previous go round the samples, or round the groups of one column', () => {
  expect([undefined, a, d, drug, armA].map((from) => neighbourOf(subsets, from, 1))).toEqual([
    a,
    b,
    a,
    armA,
    drug,
  ]);
  expect([undefined, a, d].map((from) => neighbourOf(subsets, from, -1))).toEqual([d, d, c]);
});

test('samples are sorted by group, and those with none come last', () => {
  expect(samplesByGroup(subsets, 'arm')).toEqual([
    { sample: b, group: 'drug' },
    { sample: d, group: 'drug' },
    { sample: c, group: 'a' },
    { sample: a, group: undefined },
  ]);
});

test('a column speaks of samples if none has two of its levels', () => {
  const text = (name: string, ...codes: number[]): TextColumn => ({
    kind: 'text',
    name,
    levels: ['x', 'y'],
    codes: Int32Array.from(codes),
  });
  const columns = [text('arm', -1, -1, 0, 1, 1, 1, 0), text('cell', 0, 0, 0, 1, 1, 0, 0)];
  const table = { rows: 7, columns, notes: [] };
  expect(sampleColumnsIn(table, samples)).toEqual([columns[0]]);
  expect(sampleColumnsIn(table, undefined)).toEqual([]);
});

test.each([1, 2, 3, 4, 5])('each sample’s sizes are those of its own rows (seed %i)', (seed) => {
  const random = createRandom(seed);
  const own = tabulate(6, () => tabulate(random.integer(40), () => random.integer(4)));
  const sizesOf = (rows: number[]) => [1, 2, 3].map((k) => rows.filter((one) => one === k).length);
  const all = { cluster: Uint16Array.from(own.flat()), sizes: sizesOf(own.flat()) };
  const runs = own.map(({ length }, j) => ({ name: `s${j}`, rows: length }));
  const found = subsetsOf(runs, { renamed: [] }).map((subset) => groupsWithin(all, subset).sizes);
  expect(found).toEqual(own.map(sizesOf));
});
