import { expect, test } from 'vitest';
import { commandLine, inNewProcess } from '../../testing/command-line.ts';
import { fcsFile } from '../../testing/fcs.ts';
import { times } from '../../testing/tables.ts';

const wide = (cell: (j: number) => string) => times(5000, cell).join(',');
const { folder, run, json, expectRefusal } = commandLine({
  'small.csv': 'x;kind\n1,5;a\n;b\n2,5;\n',
  'unclear.csv': 'x;y\n1,200;7\n',
  'wide.csv': `${wide((j) => `column_${j}`)}\n${wide(() => '0.5')}\n`,
  'empty.csv': '',
  // True signals of 100 and 40, with half of the first spilling into the second.
  'plate.lmd': fcsFile(
    { columns: { A: [100], B: [90] }, keywords: { $P1S: 'CD3', SPILL: '2,A,B,1,0.5,0,1' } },
    { columns: { A: [1, 2] } },
  ),
});

test('reports columns and guesses', () => {
  expect(json('inspect small.csv')).toEqual({
    rows: 3,
    columns: [
      { name: 'x', kind: 'number', missing: 1, mean: 2 },
      { name: 'kind', kind: 'text', missing: 1, mean: null },
    ],
    notes: ['Cells are separated by semicolons.', 'Numbers have decimal commas.'],
  });
  expect(run('inspect small.csv').stdout).toMatch(/3 rows, 2 columns.*x +number +1 +2\n/s);
});

test('an ambiguous file is refused, and the option that the message names cures it', () => {
  expectRefusal('inspect unclear.csv', /--decimal comma/);
  expect(json('inspect unclear.csv --decimal comma').columns[0].mean).toBe(1.2);
});

test('an FCS file shows its markers and spillover, and can be compensated', () => {
  const means = (words) => json(words).columns.map(({ mean }) => mean);
  expect(means('inspect plate.lmd')).toEqual([100, 90]);
  expect(means('inspect plate.lmd --compensate')).toEqual([100, 40]);
  expect(means('inspect plate.lmd --data-set 2')).toEqual([1.5]);
  expect(json('inspect plate.lmd').columns[0].marker).toBe('CD3');
  expect(run('inspect plate.lmd').stdout).toMatch(/A +CD3 +number.*not applied.*1 A +100.0 +50.0/s);
  expect(json('inspect small.csv --compensate').notes.at(-1)).toMatch(/no spillover/);
});

test('output larger than a pipe holds arrives whole', () => {
  const { status, stdout } = inNewProcess(['inspect', 'wide.csv', '--json'], folder);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).columns).toHaveLength(5000);
});

test.each([
  ['inspect absent.csv', /no such file/],
  ['inspect plate.lmd --data-set 3', /2 data sets/],
  ['inspect small.csv --sheet Data', /not a workbook/],
  ['inspect .', /folder/],
  ['inspect empty.csv --json', /"empty.csv".*empty/],
  ['inspect small.csv --encoding klingon', /encoding "klingon" is unknown/],
])('%s is refused', expectRefusal);
