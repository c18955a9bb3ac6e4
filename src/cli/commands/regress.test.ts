import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../testing/command-line.ts';

// By hand, from the four whole rows: Sxy/Sxx = 7/5, and the residuals are 0.1, −0.3, 0.3 and −0.1.
const { folder, run, json, expectRefusal } = commandLine({
  'line.csv': 'x,y,=name\n0,1,a\n1,2,=b\n9,,c\n2,4,d\n3,5,e\n',
});
const LINE = "regress line.csv --formula 'y ~ x'";

test('gives least squares under normal errors, and names the row that it left out', () => {
  const result = json(LINE);
  expect(result).toMatchObject({ format: 'skewmix-regress', version: 1, rows: 4, parameters: 3 });
  expect(result.logLik).toBeCloseTo(-2 * (Math.log(2 * Math.PI * 0.05) + 1), 6);
  expect(result.bic).toBeCloseTo(3 * Math.log(4) - 2 * result.logLik, 9);
  expect(result.estimates[1]).toEqual({
    name: 'x',
    value: expect.closeTo(1.4, 6),
    standardError: expect.closeTo(0.1, 4),
    // With 2 degrees of freedom, t = 1.4/√0.02 has p = 1 − t/√(2 + t²), and the 97.5% point is 4.302653.
    lower: expect.closeTo(1.4 - 4.302653 * Math.sqrt(0.02), 5),
    upper: expect.closeTo(1.4 + 4.302653 * Math.sqrt(0.02), 5),
    p: expect.closeTo(1 - Math.sqrt(0.98), 6),
    interval: 't',
  });
  expect(result.notes.join()).toMatch(/1 row/);
});

test('writes a line for every row, with text kept as text', () => {
  expect(run(`${LINE} --out out`).stdout).toMatch(/^Normal regression: y ~ x, on 4 rows\n/);
  const lines = readFileSync(join(folder, 'out/rows.csv'), 'utf8').trimEnd().split('\n');
  expect(lines).toHaveLength(6);
  expect(lines[0]).toMatch(/^x,y,'=name,/);
  expect(lines[2]).toMatch(/^1,2,'=b,2,2\.(3|2999)/);
  expect(lines[3]).toMatch(/^9,,c,+$/);
});

test('adds the tables that are asked for', () => {
  const { tables } = json(`${LINE} --also tests`);
  const [term, , statistic] = tables.at(-1).rows[0];
  expect([term, statistic]).toEqual(['x', expect.closeTo(4 * Math.log(10 / 0.2), 4)]);
});

test.each([
  ['regress line.csv', /no formula/],
  ["regress line.csv --formula 'y ~ x +* 2'", /character 8/],
  ["regress line.csv --formula 'y ~ z'", /"z"/],
  [`${LINE} --errors gauss`, /one of normal, t/],
  [`${LINE} --skew '~ x'`, /no skewness/],
  [`${LINE} --also nothing`, /offers tests/],
  [`${LINE} --errors skew-t`, /5 parameters and there are only 4 rows/],
])('refuses %s', expectRefusal);
