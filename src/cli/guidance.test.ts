import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';

const { json, expectRefusal } = commandLine({
  'wdbc.csv': readFileSync('public/examples/wdbc.csv'),
});

test.each([
  ['fit a --column x', /Did you mean --columns\?/],
  ['fit a --seeds 2', /Did you mean --seed\?/],
  ['step', /Name the STEP/],
])('%s is told its cure', expectRefusal);

test('of many columns that nobody chose, skewness tests the first four and says so', () => {
  const { columns, warnings } = json('skewness wdbc.csv --particles 500');
  expect(columns).toHaveLength(4);
  expect(warnings.join()).toMatch(/first 4 of \d+ columns/);
});
