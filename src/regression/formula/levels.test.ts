import { expect, test } from 'vitest';
import { readTable } from '../../data/read/read-table.ts';
import { times } from '../../testing/tables.ts';
import { regress } from '../registry.ts';
import { parseFormula } from './parse.ts';
import { termsOf } from './terms.ts';

async function fitted(formula: string, cell: (row: number) => string | number) {
  const rows = times(48, (row) => `${cell(row)},${row},${row + Math.sin(row)}\n`);
  const table = await readTable(new Blob(['x,z,y\n', ...rows]), 'a.csv');
  const { estimates, warnings } = regress({ table, specification: { formula } });
  return { names: estimates.map(({ name }) => name), warnings: warnings.join('\n') };
}

const among =
  (...cells: string[]) =>
  (row: number) =>
    cells[row % cells.length];

test('measurements with some words are not made levels', async () => {
  const cell = (row: number) => (row % 8 ? row / 7 : 'BLQ');
  await expect(fitted('y ~ x', cell)).rejects.toThrow(/"BLQ" in 6 cells.*factor\(x\)/);
  expect((await fitted('y ~ . - x', cell)).names).toContain('z');
});

test.each([
  [among('vehicle', '5', '10'), /"vehicle" in 16 cells.*each number is a level/],
  [among('north', 'South', 'south'), /"South" beside "south"/],
  [among('north', 'south', '?'), /"\?" as a level/],
  [(row: number) => (row === 5 ? 'lost' : row % 7), /"lost" among its numbers, in 1 row/],
])('a doubtful level gets a warning', async (cell, warning) => {
  expect((await fitted('y ~ x', cell)).warnings).toMatch(warning);
});

test.each([
  among('AA', 'Aa', 'aa'),
  among('+', '-'),
  among('B', 'B-', 'B+'),
  among('none', 'some'),
])('ordinary levels get none', async (cell) => {
  expect((await fitted('y ~ x', cell)).warnings).not.toMatch(/Column/);
});

test('codes are levels as they were written', async () => {
  const { names } = await fitted('y ~ factor(x)', among('1', '1.1', '1.10'));
  expect(names).toEqual(expect.arrayContaining(['factor(x)1.1', 'factor(x)1.10']));
});

test.each([
  times(12, (i) => `x${i}`).join('*'),
  times(900, (i) => `x${i}`).join('*'),
  `(${times(900, (i) => `x${i}`).join('+')})^5`,
  times(9000, () => 'x').join('+'),
])('too many terms are refused at once', (right) => {
  const before = process.cpuUsage();
  expect(() => termsOf(parseFormula(`y ~ ${right}`))).toThrow(/too many terms/);
  expect(process.cpuUsage(before).user).toBeLessThan(1e6);
});
