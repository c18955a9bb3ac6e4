import { expect, test, vi } from 'vitest';
import type { NumberColumn, Table } from '../../data/table.ts';
import { createRandom } from '../../numerics/random.ts';
import { tableOf, times } from '../../testing/tables.ts';
import { compensate } from '../compensation/compensate.ts';
import type { Gate } from '../gates/gates.ts';
import { estimateLogicle } from '../transforms/estimate.ts';
import { checkRowsLeft, Pipeline } from './pipeline.ts';
import { defaultPreparation, PLAIN_PREPARATION, type Preparation } from './preparation.ts';

function limited(cells: Record<string, number[]>): Table {
  const table = tableOf(cells);
  const limits = { lowest: 0, highest: 100 };
  return { ...table, columns: table.columns.map((column) => ({ ...column, limits })) };
}
const namesOf = ({ columns }: Table) => columns.map(({ name }) => name);
const prepare = (table: Table, change: Partial<Preparation> = {}, names = namesOf(table)) =>
  new Pipeline(table, vi.fn()).prepare({ ...PLAIN_PREPARATION, ...change }, names);
const valuesOf = (table: Table, j: number) => [...(table.columns[j] as NumberColumn).values];

test('compensation recovers the dyes that a matrix mixed', () => {
  const random = createRandom(3);
  const channels = ['c', 'a', 'b'];
  const matrix = times(3, (i) => times(3, (j) => (i === j ? 1 : 0.3 * random.uniform())));
  const dyes = times(3, () => times(2500, () => 1000 * random.normal()));
  const seen = (j: number) =>
    times(2500, (row) => dyes.reduce((sum, dye, i) => sum + dye[row] * matrix[i][j], 0));
  const table = tableOf({ a: seen(1), b: seen(2), c: seen(0), other: dyes[0] });
  const result = compensate(table, { channels, matrix });
  for (const [j, dye] of [dyes[1], dyes[2], dyes[0]].entries()) {
    expect(valuesOf(result, j)).toEqual(dye.map((value) => expect.closeTo(value, 8)));
  }
  expect(result.columns[3]).toBe(table.columns[3]);
});

test('a plain table is left as it is, ties at its ends included', async () => {
  const table = tableOf({ x: [0, 0, 0, 5, 9, 9] });
  expect(defaultPreparation(table)).toEqual(PLAIN_PREPARATION);
  expect((await prepare(table)).dataset.columns[0]).toBe((table.columns[0] as NumberColumn).values);
});

test('margins are judged before compensation, on the fitted channels alone', async () => {
  const matrix = [
    [1, 0.5],
    [0, 1],
  ];
  const table = {
    ...limited({ a: [40, 40, 100], b: [100, 10, 60] }),
    spillover: { channels: ['a', 'b'], matrix },
  };
  const { dataset } = await prepare(table, { margins: 'drop' }, ['b']);
  expect([...dataset.columns[0]]).toEqual([NaN, -10, 10]);
});

test('by default large piles stay, and so does whatever would pass a tenth in all', async () => {
  const pile = (from: number, count: number) =>
    times(100, (row) => (row >= from && row < from + count ? 0 : 50));
  const table = limited({ a: pile(0, 40), b: pile(50, 5), c: pile(60, 4), d: pile(70, 3) });
  const { margins } = await prepare(table);
  expect(margins.piles.map(({ dropped }) => dropped)).toEqual([false, false, true, true]);
  expect(margins.dropped).toBe(7);
  expect((await prepare(table, { margins: 'drop' })).margins.dropped).toBe(52);
  expect((await prepare(table, { margins: 'keep' })).margins.dropped).toBe(0);
});

test('the zeros of mass data are no margin', async () => {
  const { margins } = await prepare(limited({ Yb171Di: [0, 0, 3] }), { margins: 'drop' });
  expect(margins).toEqual({ piles: [], dropped: 0 });
});

const grid = tableOf({ x: [-1, 1.1, 2, 3, 6], y: [1, 2.5, 2, 1.5, 7] });
// In logarithms, the triangle of x > 1, y > 1 and x·y < 5.
const triangle: Gate = {
  id: 1,
  name: 'Low',
  kind: 'outline',
  x: { column: 'x', kind: 'log' },
  y: { column: 'y', kind: 'log' },
  points: [
    [0, 0],
    [Math.log(5), 0],
    [0, Math.log(5)],
  ],
};

test('a gate holds the same rows under any later transform', async () => {
  for (const kind of ['none', 'log'] as const) {
    const transforms = [{ column: 'x', kind }];
    const { dataset } = await prepare(grid, { gates: [triangle], active: 1, transforms });
    expect([...dataset.columns[0]].map(Number.isNaN)).toEqual([true, false, false, false, true]);
  }
});

test('a gate holds only rows of its parent, and an empty one is refused', async () => {
  const above = (height: number): Gate => ({
    ...triangle,
    id: 2,
    parent: 1,
    y: { column: 'y', kind: 'none' },
    points: [
      [-99, height],
      [99, height],
      [0, 99],
    ],
  });
  const inside = (height: number) => prepare(grid, { gates: [triangle, above(height)], active: 2 });
  expect((await inside(1.8)).gateRows).toBe(2);
  const empty = await inside(5);
  expect(() => checkRowsLeft(empty)).toThrow(/too few rows/);
});

test('a column that a gate lacks, and a value without a logarithm, are named', async () => {
  await expect(prepare(tableOf({ x: [1] }), { gates: [triangle], active: 1 })).rejects.toThrow(
    /gate "Low" needs the column "y"/,
  );
  const transforms = [{ column: 'CD4', kind: 'log' as const }];
  await expect(prepare(tableOf({ CD4: [1, 0, -2] }), { transforms })).rejects.toThrow(
    /2 values of column "CD4", starting with 0 in row 2.*arcsinh/,
  );
});

// (4.5 − log10(262144/|r|))/2 is 1 for r = −262144/10^2.5 = −829.
test.each([
  [-829, 1],
  [-0.001, 0],
  [-1e7, 2.25],
  [5, 0.5],
])("logicle's W for a 5th percentile of %d is %d", (r, W) => {
  const values = Float64Array.from(times(101, (i) => (r * (101 - i)) / 96));
  expect(estimateLogicle({ kind: 'number', name: 'x', values }).W).toBe(W);
});

test('a column that arrives after compensation can still be used', () => {
  const spillover = {
    channels: ['A', 'B'],
    matrix: [
      [1, 0.5],
      [0, 1],
    ],
  };
  const table = { ...tableOf({ A: [2, 4], B: [1, 3] }), spillover };
  const pipeline = new Pipeline(table, async () => new Uint16Array());
  const preparation = defaultPreparation(table);
  const valuesOf = (column) => [...pipeline.column(preparation, { column, kind: 'none' })];
  expect(valuesOf('B')).toEqual([0, 1]);
  table.columns.push(...tableOf({ Time: [7, 8] }).columns);
  expect(valuesOf('Time')).toEqual([7, 8]);
});
