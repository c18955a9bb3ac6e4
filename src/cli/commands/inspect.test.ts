import { expect, test } from 'vitest';
import { commandLine } from '../../testing/command-line.ts';
import { times } from '../../testing/tables.ts';

const wide = (cell: (j: number) => string) => times(5000, cell).join(',');
const { run, json, expectRefusal } = commandLine({
  'small.csv': 'x;kind\n1,5;a\n;b\n2,5;\n',
  'unclear.csv': 'x;y\n1,200;7\n',
  'wide.csv': `${wide((j) => `column_${j}`)}\n${wide(() => '0.5')}\n`,
  'empty.csv': '',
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

test('output larger than a pipe holds arrives whole', () => {
  expect(json('inspect wide.csv').columns).toHaveLength(5000);
});

test.each([
  ['inspect absent.csv', /no such file/],
  ['inspect .', /folder/],
  ['inspect empty.csv --json', /"empty.csv".*empty/],
  ['inspect small.csv --encoding klingon', /encoding "klingon" is unknown/],
])('%s is refused', expectRefusal);
