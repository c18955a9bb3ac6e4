import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cellsOf } from '../../../testing/tables.ts';
import { workbookFile } from '../../../testing/workbook.ts';
import { readTable } from '../read-table.ts';

const read = (bytes, reading?) => readTable(new Blob([bytes]), 'book.xlsx', reading);

const BOOK = workbookFile({
  Cover: [['Results of 2024']],
  Data: [
    ['Our measurements'],
    [],
    ['x', 'y', 'kind'],
    [1.234, 1e-7, 'say "a"'],
    [2.345, 'lost', 'b;c'],
    [null, 3, 'b;c'],
  ],
  Typed: [['x'], ['1,5'], ['2,25']],
  Empty: [],
});

test('the first sheet of numbers is read, and messages give its row numbers', async () => {
  const table = await read(BOOK);
  expect(cellsOf(table)).toEqual({
    x: [1.234, 2.345, NaN],
    y: [1e-7, NaN, 3],
    kind: ['say "a"', 'b;c', 'b;c'],
  });
  expect(table.notes.join('\n')).toMatch(
    /sheet "Data".*2 lines above.*"lost" in row 2 \(line 5\)/s,
  );
});

test('dates and times are read as Excel shows them', async () => {
  // Day 45,292 is the first of 2024.
  const rows = [0, 1, 2, 4].map((hours) => [{ days: 45_292 + hours / 24 }, hours]);
  const table = await read(workbookFile({ Log: [['when', 'hours'], ...rows] }));
  expect(cellsOf(table).when).toEqual([
    '2024-01-01',
    '2024-01-01T01:00:00',
    '2024-01-01T02:00:00',
    '2024-01-01T04:00:00',
  ]);
});

test('another sheet can be chosen, and may hold numbers typed as text', async () => {
  expect(cellsOf(await read(BOOK, { sheet: 'Typed' }))).toEqual({ x: [1.5, 2.25] });
  await expect(read(BOOK, { sheet: 'Empty' })).rejects.toThrow(/empty.*--sheet/);
  await expect(read(BOOK, { sheet: 'Other' })).rejects.toThrow(/no sheet "Other".*"Typed"/);
});

test('a choice of decimal mark leaves stored numbers as they are', async () => {
  expect(cellsOf(await read(BOOK, { dialect: { decimal: 'comma' } })).x[0]).toBe(1.234);
});

test('other archives are refused by name', async () => {
  await expect(read(zipSync({ 'a.csv': new Uint8Array(3) }))).rejects.toThrow(/Unpack it/);
});
