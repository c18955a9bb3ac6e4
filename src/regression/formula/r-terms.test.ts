import { describe, expect, test } from 'vitest';
import { predicted } from '../../testing/predictions.ts';
import reference from '../../testing/reference/predictions.json' with { type: 'json' };
import { dataOf, tableOf } from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';

const digits = (values: number[], count = 5) =>
  values.map((value) => expect.closeTo(value, count - Math.ceil(Math.log10(Math.abs(value)))));

describe.each(reference.linear)('as lm: $formula $weights', (own) => {
  const job = async () => ({
    table: await dataOf(own.data),
    specification: { formula: own.formula, weights: own.weights },
  });

  test('coefficients, intervals and tests', async () => {
    const { estimates, logLik, state } = regress(await job());
    const curve = estimates.slice(0, -1);
    expect(logLik).toBeCloseTo(own.logLik, 6);
    expect(curve.map(({ name }) => name)).toEqual(own.names);
    expect(curve.map(({ value }) => value)).toEqual(digits(own.coefficients));
    expect(curve.map(({ lower }) => lower)).toEqual(digits(own.lowest));
    expect(curve.map(({ p = 0 }) => Math.log(p))).toEqual(digits(own.p.map(Math.log), 4));
    const [{ content }] = followUpRegression({ ...(await job()), state, offer: 'tests' });
    if (content.kind !== 'table') throw new Error('The tests are no table.');
    const p = content.columns.findIndex(({ name }) => name === 'p');
    expect(content.rows.map(({ cells }) => cells[p])).toContainEqual(digits([own.lastTest], 4)[0]);
  });

  test('predictions within and beyond the fitted rows', async () => {
    const rows = Object.entries(own.rows).flatMap(([name, cells]) =>
      cells ? [[name, cells]] : [],
    );
    const found = predicted(regress(await job()), tableOf(Object.fromEntries(rows)));
    expect(found.fitted).toEqual(digits(own.fitted));
    expect(found.lower).toEqual(digits(own.lower));
    expect(found.upper).toEqual(digits(own.upper));
  });
});

test.each(reference.lifetimes)('as survreg: $formula', async ({ formula, ...own }) => {
  const { columns } = await dataOf('veteran.csv');
  const [time, status, karno] = ['time', 'status', 'karno'].map((name) =>
    columns.flatMap((column) =>
      column.name === name && column.kind === 'number' ? [...column.values] : [],
    ),
  );
  const floors = time.map((t) => 20 * Math.floor(t / 20));
  const table = tableOf({
    time,
    status,
    karno,
    from: floors.map((floor) => floor || Number.NaN),
    to: floors.map((floor, i) => (status[i] ? floor + 20 : Number.NaN)),
    code: time.map((t, i) => status[i] && (t > 100 ? 3 : t > 10 ? 1 : 2)),
  });
  const report = regress({ table, specification: { formula, response: 'log' } });
  expect(report.logLik).toBeCloseTo(own.logLik, 5);
  expect(report.estimates.map(({ value }) => value)).toEqual(digits(own.estimates, 4));
  expect(predicted(report, tableOf({ karno: [60] })).fitted).toEqual(digits([own.median], 4));
});

test.each([
  { formula: 'yield ~ nitro + (1 | Block/Variety)' },
  { formula: 'yield ~ nitro', random: '~ 1 | Block/Variety' },
])('nested groups are as in lme: %o', async (specification) => {
  const { nested } = reference;
  const job = { table: await dataOf('oats.csv'), specification };
  const report = regress(job);
  expect(report.logLik).toBeCloseTo(nested.logLik, 6);
  expect(report.estimates.map(({ value }) => value)).toEqual(digits(nested.estimates, 4));
  const own = report.byRow.columns.find(({ name }) => name === 'fitted_in_group');
  expect(own?.values.slice(0, 4)).toEqual(digits(nested.own));
  const rows = {
    nitro: [0.5, 0.5, 0.5],
    Block: ['X', 'I', 'I'],
    Variety: ['Victory', 'X', 'Victory'],
  };
  expect(predicted(report, tableOf(rows)).fitted).toEqual(digits(nested.levels));
  expect(followUpRegression({ ...job, state: report.state, offer: 'influence' })).not.toEqual([]);
});

const SMALL = tableOf({
  y: [1, 3, 2, 6, 5, 9, 7, 12],
  x: [1, 2, 3, 4, 5, 6, 7, 8],
  t1: [2, 1, 4, 3, 7, 5, 9, 1],
  t2: [0, 1, 1, 0, 1, 1, 1, 0],
  B1: [5, 3, 4, 1, 7, 2, 9, -1],
  g: ['a', 'a', 'b', 'b', 'c', 'c', 'd', 'd'],
});
const fitOf = (formula: string, more = {}) =>
  regress({ table: SMALL, specification: { formula, ...more } });

test.each([
  ['y ~ t1 + t2 + t3', /no column "t3"\. Choose from "t1" and "t2"/],
  ['y ~ x * t3', /no column "t3"/],
  ['y ~ x + log(t3)', /no column "t3"/],
  ['y ~ poly(t3, 2)', /no column "t3"/],
  ['y ~ theta1 * exp(theta2 * x) + theta3 * t3', /no column "t3"/],
  ['y ~ x + b1', /no column "b1"\. Did you mean "B1"/],
  ['y ~ x + beta1', /no column "beta1"/],
  ['y ~ x + beta1 + beta2', /no column "beta1"/],
  ['y ~ beta1', /no column "beta1"/],
  ['y ~ relevel(g, ref = "A")', /no row has the level "A"\. Did you mean "a"/],
  ['y ~ factor(g, levels = c("a", "b"))', /level "c"/],
  ['y ~ bs(x, df = 2)', /df from 3/],
  ['y ~ ns(x, knots = 20)', /between 1 and 8/],
  ['y ~ ns(x, dof = 2)', /no further argument "dof"/],
  ['Surv(y, t1) ~ x', /is 4 in row 3/],
  ['Surv(x, y, t2) ~ t1', /late entry/],
  ['Surv(y, x, type = "interval2") ~ t1', /row 2 ends before/],
  ['y ~ x + (x | g/t2)', /only in their intercepts/],
  ['y ~ x + (1 | g) + (1 | t2)', /Crossed/],
  ['y ~ x + (1 | g/x)', /a subgroup of its own/],
])('refuses %s', (formula, message) => {
  expect(() => fitOf(formula)).toThrow(message);
});

test('a curve keeps its parameters, and a starting value settles any doubt', () => {
  const line = fitOf('y ~ x').logLik;
  expect(fitOf('y ~ b1 + b2 * x').logLik).toBeCloseTo(line, 6);
  expect(fitOf('y ~ t3 + t4 * x', { start: 't3 = 0, t4 = 1' }).logLik).toBeCloseTo(line, 6);
  expect(fitOf('y ~ beta1 * x').logLik).toBeCloseTo(fitOf('y ~ 0 + x').logLik, 6);
});

test('a weight of 0 leaves its row out, and a negative one is refused', () => {
  expect(fitOf('y ~ x', { weights: 't2' })).toMatchObject({
    rows: 5,
    notes: ['Left out 3 rows with a weight of 0.'],
  });
  expect(() => fitOf('y ~ x', { weights: 'B1' })).toThrow(/-1 in row 8/);
});
