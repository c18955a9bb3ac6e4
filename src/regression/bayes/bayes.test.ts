import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { logGamma } from '../../numerics/special.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import reference from '../../testing/reference/regression.json';
import { cellsOf, estimateOf, factOf, jobOf, tableOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';

async function sampled(own, settings) {
  const { table, specification } = await jobOf(own);
  return regress({ table, specification: { ...specification, method: 'bayes', ...settings } });
}

test.each(reference.posteriors)(
  'agrees with the Gibbs sampler on $id',
  async (own) => {
    const report = await sampled(own, { prior: 'published' });
    expect(report.converged).toBe(true);
    expect(report.warnings.join()).not.toMatch(/priors/);
    for (const [name, { median, sd }] of Object.entries(own.posterior))
      expectWithin(estimateOf(report, name).value, median, 0.25 * sd);
    expectWithin(factOf(report, 'lpml'), own.lpml, 1);
    expect(cellsOf(report.sections, 'Most influential rows').find(([row]) => row === 160)[2]).toBe(
      'influential',
    );
  },
  120_000,
);

test('says so when the draws are too few', async () => {
  const report = await sampled(reference.posteriors[0], { draws: '100' });
  expect(report.converged).toBe(false);
  expect(report.warnings.join()).toMatch(/mixed poorly/);
});

describe('on simulated rows', () => {
  const n = 40;
  const random = createRandom(11);
  const x = tabulate(n, () => 4 * random.uniform());
  const even = x.map(() => 2 * random.uniform() - 1);
  const y = x.map((value, i) => 1 + 2 * value + even[i]);
  const fitted = (specification, columns = {}) =>
    regress({
      table: tableOf({ y, x, ...columns }),
      specification: { formula: 'y ~ x', method: 'bayes', ...specification },
    });

  // Under the prior 1/σ², which the default is near, the mean and each left-out row follow Student's t.
  test('finds the known posterior and LPML of a normal sample', () => {
    const report = fitted({ formula: 'y ~ 1' });
    const error = (deviationOf(y) / Math.sqrt(n)) * Math.sqrt((n - 1) / (n - 3));
    const { value, standardError } = estimateOf(report, '(Intercept)');
    expectWithin([value, standardError], [meanOf(y), error], 0.1 * error);

    const nu = n - 2;
    const logOrdinates = y.map((own, i) => {
      const rest = y.toSpliced(i, 1);
      const width = deviationOf(rest) * Math.sqrt(nu * (1 + 1 / rest.length));
      const logFront =
        logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(width * Math.sqrt(Math.PI));
      return logFront - ((nu + 1) / 2) * Math.log1p(((own - meanOf(rest)) / width) ** 2);
    });
    expectWithin(factOf(report, 'lpml'), sum(logOrdinates), 0.15);
    // Two parameters, each of which counts in full.
    expectWithin(factOf(report, 'dic'), report.aic, 0.3);
  });

  test('gives the same posterior in any units', () => {
    const usual = estimateOf(fitted({}), 'x');
    for (const unit of [1e-12, 1e12]) {
      const { value } = estimateOf(fitted({}, { y: y.map((own) => own * unit) }), 'x');
      expectWithin(value / unit, usual.value, 0.1 * usual.standardError);
    }
  });

  test.each([
    ['t', 'nu', y],
    ['skew-normal', 'lambda', x.map((value) => value + random.gamma(1))],
  ])('leaves the boundary on which the %s likelihood is highest', (errors, shape, response) => {
    const under = (method) => fitted({ errors, method }, { y: response });
    expect(estimateOf(under('ml'), shape).remark).toBe('on its limit');
    const report = under('bayes');
    expect(report.converged).toBe(true);
    expect(estimateOf(report, shape).value).toBeLessThan(50);
  });

  test('agrees with maximum likelihood on a nonlinear curve', () => {
    const columns = { y: x.map((value, i) => 3 * Math.exp(value / 2) + even[i]) };
    const [posterior, peak] = ['bayes', 'ml'].map((method) =>
      estimateOf(fitted({ formula: 'y ~ b1 * exp(b2 * x)', method }, columns), 'b2'),
    );
    expectWithin(
      [posterior.value, posterior.standardError],
      [peak.value, peak.standardError],
      0.2 * peak.standardError,
    );
  });

  test('warns where the published priors outweigh the data', () => {
    const { warnings } = fitted({ prior: 'published' }, { y: y.map((own) => 1000 * own) });
    expect(warnings.join()).toMatch(/priors are strong, and pull .*"x"/);
  });

  test('refuses a model with nothing to draw', () => {
    expect(() => fitted({}, { y: x.map((value) => 1 + 2 * value) })).toThrow(/passes exactly/);
    expect(() => fitted({ formula: 'y ~ 0', fix: 'sigma = 1' })).toThrow(
      /Every parameter is fixed/,
    );
  });
});
