import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../../testing/command-line.ts';

const { run, json, expectRefusal } = commandLine({
  'long.csv': readFileSync('public/examples/matrix-censored.csv'),
  'wide.csv': 'a,b\n1,2\n<0.5,3\n4,5\n',
});

test('a long file suggests the option that reads it as tables', () => {
  expect(run('inspect long.csv').stdout).toContain('use --tables unit,row,column');
  const { rows, grid, columns } = json('inspect long.csv --tables unit,row,column');
  expect({ rows, grid }).toEqual({
    rows: 120,
    grid: { rows: ['r1', 'r2'], columns: ['c1', 'c2', 'c3'] },
  });
  expect(columns[0]).toMatchObject({ name: 'r1:c1', missing: 8, censored: 25 });
});

test('limits in an ordinary table are missing unless --censored is given', () => {
  expect(json('inspect wide.csv').columns[0]).toEqual({
    name: 'a',
    kind: 'number',
    missing: 1,
    mean: 2.5,
  });
  expect(json('inspect wide.csv --censored').columns[0]).toMatchObject({ missing: 0, censored: 1 });
});

test('labels that make no tables are refused', () => {
  expectRefusal('inspect long.csv --tables unit', /two or three column names/);
  expectRefusal('inspect long.csv --tables unit,unit', /two roles/);
  expectRefusal('inspect long.csv --tables unit,row', /a second time in row 2/);
});
