import { expect, test } from 'vitest';
import { groupingsFrom, SHEET_READING, sheetOf } from '../study/samples/sheet.ts';
import { splitBy } from '../study/samples/split.ts';
import { cellsOf, tableOf, times } from '../testing/tables.ts';
import { findChannels } from './channels/match-channels.ts';
import { crossTabulate } from './labels/agreement.ts';
import { pickedColumn } from './pick-rows.ts';
import { type ReadOptions, readTable } from './read/read-table.ts';
import type { Table } from './table.ts';
import { csvChunks } from './write/csv.ts';
import { csvColumn } from './write/labelled.ts';
import { cellText } from './written.ts';

const read = (text: string, options?: ReadOptions) => readTable(new Blob([text]), 'a.csv', options);
const csvOf = ({ columns, rows }: Table) => [...csvChunks(columns.map(csvColumn), rows)].join('');

test('codes are exported as they were read, also from rows that take the fast way', async () => {
  const cells = ['001', '1.10', '-0.50', '40012345678901234501', '1E5', '0', '10', '00.5', '2.0'];
  const rows = times(30_000, (i) => `${i},${i % 100 === 7 ? 'BLQ' : cells[i % cells.length]}\n`);
  const text = `x,code\n${rows.join('')}`;
  const table = await read(text);
  expect(table.columns[1].kind).toBe('number');
  expect(csvOf(table)).toBe(text);
  const picked = pickedColumn(table.columns[1], Uint32Array.of(7, 1, 3));
  expect(times(3, (row) => cellText(picked, row))).toEqual(['BLQ', '1.10', cells[3]]);
});

test('an unnamed column of codes is not taken for row numbers', async () => {
  expect(csvOf(await read(',x\n001,5\n002,3\n'))).toBe('column 1,x\n001,5\n002,3\n');
});

test('samples and labels keep their spelling', async () => {
  const table = await read('sample,x\n1.1,1\n1.10,2\n1.2,3\nctrl,4\n1.1,5\n');
  const names = ['1.1', '1.2', '1.10', 'ctrl'];
  expect(splitBy(table, 'sample').samples.map(({ name }) => name)).toEqual(names);
  expect(crossTabulate(table.columns[0], new Uint16Array(5).fill(1)).labels).toEqual(names);
});

test.each([
  ['t1,007\nt2,07\nt3,2.50', ['t1', 't2', 't3'], ['007', '07', '2.50']],
  ['t1,vehicle\nt2,5\nt3,10', ['t1', 't2', 't3'], ['vehicle', '5', '10']],
  ['a,none\nb,5%\nc,"1,000"', ['a', 'b', 'c'], ['none', '5%', '1,000']],
  ['3.1,lean\n3.10,rich\n3.2,plain', ['3.1', '3.10', '3.2'], ['lean', 'rich', 'plain']],
  ['07,a\n007,b\n8,c', ['007', '07', '008'], ['b', 'a', 'c']],
  ['7,a\n8,c', ['007', '07', '8.0'], ['', '', 'c']],
])('the sheet %j gives its groups', async (rows, samples, groups) => {
  const sheet = sheetOf(await read(`sample,group\n${rows}\n`, SHEET_READING));
  expect(groupingsFrom(sheet, samples).groupings).toMatchObject([{ name: 'group', groups }]);
});

test('guarded text reads back as it was', async () => {
  const cells = {
    '+dose': ['+LPS', '-LPS', '=x', "'+own", "'quoted'", '-', '@a'],
    x: times(7, (i) => i - 3),
  };
  expect(cellsOf(await read(csvOf(tableOf(cells))))).toEqual(cells);
});

test('an odd blank makes no level of its own', async () => {
  const table = await read('site,x\na\u00a0b,1\na b,2\na  b\u200b,3\nc,4\n');
  expect(table.columns[0]).toMatchObject({ levels: ['a b', 'c'] });
  expect(table.notes.join()).toMatch(/"a b" with different blanks/);
});

test.each([
  ['CD4 %', 'CD4 #', false],
  ['CD4 %', 'CD4', false],
  ['dose 1.5', 'dose 15', false],
  ['CD4 %', 'cd4 (%)', true],
  ['CD4 %', 'CD4..', true],
  ['FITC-A', '<FITC-A>', true],
])('%s and %s match: %s', (name, other, matches) => {
  const find = () => findChannels([{ name }], tableOf({ [other]: [1] }));
  if (matches) expect(find()).toHaveLength(1);
  else expect(find).toThrow(/is missing/);
});
