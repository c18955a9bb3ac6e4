import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { REGRESSION_SETTINGS, regress, SCHEMES } from '../../regression/registry.ts';
import { predicted } from '../../testing/predictions.ts';
import { dataOf } from '../../testing/regression.ts';
import { effective } from '../modelling/specification.ts';
import { EXAMPLES } from './examples.ts';

test('every scheme has an example', () => {
  const shown = EXAMPLES.map(({ specification }) => specification.observed ?? 'exact');
  expect(new Set(shown)).toEqual(new Set(SCHEMES.map(({ value }) => value)));
});

test.each(EXAMPLES)('$id is credited, and has no idle setting', ({ file, specification }) => {
  expect(readFileSync('public/examples/CREDITS.md', 'utf8')).toContain(`\`${file}\``);
  expect(effective(REGRESSION_SETTINGS, specification)).toEqual(specification);
});

test.each(EXAMPLES)('$id predicts each of its rows @slow', async ({ file, specification }) => {
  const table = await dataOf(file);
  // A short chain gives each row an interval as well as a long one.
  const draws = specification.method === 'bayes' ? '400' : undefined;
  const report = regress({ table, specification: { ...specification, draws } });
  const { fitted, lower, upper } = predicted(report, table);
  expect(fitted.filter((value, row) => lower[row] < value && value < upper[row])).toHaveLength(
    table.rows,
  );
});
