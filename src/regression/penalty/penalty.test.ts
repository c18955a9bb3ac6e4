import { expect, test } from 'vitest';
import { expectWithin } from '../../testing/close.ts';
import reference from '../../testing/reference/regression.json';
import { cellsOf, estimateOf, factOf, jobOf, tableOf } from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';

test.each(reference.cases.filter((own) => own.penalty))(
  'reproduces $id',
  async (own) => {
    const { table, specification } = await jobOf(own);
    const report = regress({
      table,
      specification: { ...specification, method: own.penalty.kind, tuning: '0.02' },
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

test('refuses a model with no term to select', () => {
  const job = {
    table: tableOf({ y: [1, 2, 4, 8] }),
    specification: { formula: 'y ~ 1', method: 'scad' },
  };
  expect(() => regress(job)).toThrow(/no term to select/);
});
