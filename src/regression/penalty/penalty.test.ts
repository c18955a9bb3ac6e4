import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { dot, tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import reference from '../../testing/reference/regression.json';
import { cellsOf, estimateOf, factOf, jobOf, tableOf } from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';
import { PENALTIES } from './penalties.ts';

test.each(reference.cases.filter((own) => own.penalty))(
  'reproduces $id',
  async (own) => {
    const { table, specification } = await jobOf(own);
    const report = regress({
      table,
      specification: {
        ...specification,
        method: own.penalty.kind,
        tuning: '0.02',
        penalise: 'raw',
      },
    });
    expect(report.converged).toBe(true);
    expectWithin(factOf(report, 'penalisedLogLik'), own.penalisedLogLik, 1e-3);
    expect(report.parameters).toBe(own.nonZero);
    for (const [name, value] of Object.entries(own.estimates)) {
      const found = estimateOf(report, name);
      expectWithin(found.value, value, 1e-3);
      expect(found.remark === 'dropped').toBe(value === 0);
    }
  },
  60_000,
);

test('chooses by BIC whatever the units and origins of the predictors, and profiles a fixed ν', async () => {
  const own = reference.cases.find(({ id }) => id === 'ais-bmi-location-scale');
  const [even, raw] = await Promise.all(
    [true, false].map((standardisePredictors) => jobOf({ ...own, standardisePredictors })),
  );
  const specification = { ...raw.specification, method: 'lasso' };
  const report = regress({ ...raw, specification });
  expectWithin(report.bic, regress({ ...even, specification }).bic, 1e-3);
  expectWithin(
    report.bic,
    Math.min(...cellsOf(report.sections, 'Fits along the path').map((row) => row[3])),
    1e-9,
  );
  const [profile] = followUpRegression({
    ...raw,
    specification,
    offer: 'profile',
    state: report.state,
  });
  expect(profile.title).toBe('Profile likelihood of nu');
}, 60_000);

test.each(Object.values(PENALTIES))('$name rises from 0 by its slope', ({ value, slope }) => {
  expect(value(0, 0.5)).toBe(0);
  // The sizes include the joins of the pieces, at τ and 3.7τ.
  for (const t of [0.1, 0.5, 1, 1.85, 3])
    expectWithin((value(t + 1e-7, 0.5) - value(t - 1e-7, 0.5)) / 2e-7, slope(t, 0.5), 1e-6);
});

describe('on a line with an idle column', () => {
  const random = createRandom(5);
  const x = tabulate(80, (i) => (i % 2 ? 1 : -1));
  const idle = tabulate(80, (i) => (i % 4 < 2 ? 1 : -1));
  const y = x.map((value) => 3 + value + random.normal());
  const fitted = (specification, columns = {}) =>
    regress({
      table: tableOf({ y, x, idle, ...columns }),
      specification: { formula: 'y ~ x + idle', method: 'scad', ...specification },
    });
  const remarked = ({ estimates }, remark) =>
    estimates.filter((own) => own.remark === remark).map(({ name }) => name);

  test('the LASSO is the soft threshold, as the columns are orthogonal', () => {
    const report = fitted({ method: 'lasso', tuning: '0.2', fix: 'sigma = 1' });
    const slope = dot(x, y) / 80;
    expectWithin(estimateOf(report, 'x').value, slope - 0.2 / slope, 1e-6);
    expect(remarked(report, 'dropped')).toEqual(['idle']);
  });

  test('the path names each term as it leaves', () => {
    const changes = cellsOf(fitted({}).sections, 'Fits along the path').map((row) => row[4]);
    expect(changes.filter(Boolean)).toEqual(['drops idle', 'drops x']);
  });

  test('a tuning value of 0 gives least squares', () => {
    const report = fitted({ tuning: '0' });
    expectWithin(estimateOf(report, 'idle').value, dot(idle, y) / 80, 1e-6);
  });

  test.each(['lasso', 'scad', 'hard'])('%s is the same in any units', (method) => {
    const usual = fitted({ method });
    expect(remarked(usual, 'dropped')).toEqual(['idle']);
    for (const unit of [1e-12, 1e12]) {
      const report = fitted(
        { method },
        { y: y.map((own) => own * unit), idle: idle.map((own) => own / unit) },
      );
      expect(remarked(report, 'dropped')).toEqual(['idle']);
      expectWithin(estimateOf(report, 'x').value / unit, estimateOf(usual, 'x').value, 1e-6);
    }
  });

  test('an aliased term is told from a dropped one, and a fixed one is kept', () => {
    const report = fitted(
      { formula: 'y ~ x + twice + idle', fix: 'idle = 0.01' },
      { twice: x.map((own) => 2 * own) },
    );
    expect(['aliased', 'fixed', 'dropped'].map((remark) => remarked(report, remark))).toEqual([
      ['twice'],
      ['idle'],
      [],
    ]);
  });

  test('a nonlinear curve is kept while its scale is selected', () => {
    const report = fitted({ formula: 'y ~ b1 * exp(b2 * x)', scale: '~ idle', tuning: '10' });
    expect(remarked(report, 'dropped')).toEqual(['scale.idle']);
  });

  test.each([
    ['y ~ 1', /no term to select/],
    ['y ~ b1 * exp(b2 * x)', /nonlinear curve are always kept/],
    ['y ~ id', /81 parameters and there are only 80 rows/],
  ])('refuses %s', (formula, message) => {
    expect(() => fitted({ formula }, { id: y.map((_, i) => `row ${i}`) })).toThrow(message);
  });
});
