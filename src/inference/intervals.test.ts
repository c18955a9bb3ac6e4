import { describe, expect, test } from 'vitest';
import { lawOf } from '../families/laws/registry.ts';
import { createRandom } from '../numerics/random.ts';
import { tabulate } from '../numerics/vector.ts';
import { plainModel } from '../regression/curve/plain.ts';
import { problemOf } from '../regression/problem.ts';
import { followUpRegression, regress } from '../regression/registry.ts';
import { analyseSeries } from '../series/registry.ts';
import { expectWithin } from '../testing/close.ts';
import reference from '../testing/reference/least-squares.json';
import { cellsOf, dataOf, estimateOf, tableOf } from '../testing/regression.ts';
import { estimatesCsv, reportJson } from './export.ts';
import { highestPeak, summarise } from './fit.ts';
import { rootCorrection } from './modified-root.ts';
import { bestGiven } from './profile.ts';

const fitOf = async (data, specification) => regress({ table: await dataOf(data), specification });

function termTests(job) {
  const sections = followUpRegression({ ...job, offer: 'tests', state: regress(job).state });
  return cellsOf(sections, 'Without each term');
}

function expectDigits(actual, expected, share = 5e-6) {
  expect(actual).toHaveLength(expected.length);
  for (const [i, value] of expected.entries()) expectWithin(actual[i] / value, 1, share);
}

describe.each(reference.cases)('$formula', ({ data, formula, ...r }) => {
  test('has the estimates, intervals and p of lm and confint', async () => {
    const report = await fitOf(data, { formula });
    expectWithin(report.logLik, r.logLik, 1e-6);
    expect(report.warnings.filter((text) => !text.includes('spread'))).toEqual([]);
    for (const [name, expected] of Object.entries(r.estimates)) {
      const { value, lower, upper, p, interval } = estimateOf(report, name);
      expectDigits([value, lower, upper, p], expected);
      expect(interval).toBe('t');
    }
    const { lower, upper, p } = estimateOf(report, 'sigma');
    expectDigits([lower, upper], r.sigma);
    expect(p).toBeUndefined();
  });

  test('has the tests of drop1', async () => {
    const rows = termTests({ table: await dataOf(data), specification: { formula } });
    expect(rows.map(([name]) => name)).toEqual(Object.keys(r.tests));
    for (const [name, , , degrees, p, , f, largeSample] of rows)
      expectDigits([degrees, f, p, largeSample], r.tests[name]);
  });
});

test('a nonlinear curve has the profile intervals of confint on nls', async () => {
  const report = await fitOf('mtcars.csv', { formula: 'mpg ~ b1*wt^b2' });
  const ends = report.estimates.slice(0, 2).flatMap(({ lower, upper }) => [lower, upper]);
  expectDigits(ends, [40.75529, 54.07484, -0.925507, -0.646564], 2e-4);
});

describe('a parameter that one row decides', () => {
  const formula = 'time ~ dist + climb + knock';

  test('leaves the standard errors of lm, with the divisor n', async () => {
    const report = await fitOf('mtcars.csv', { formula: 'mpg ~ factor(carb) + wt' });
    const errors = ['wt', 'sigma'].map((name) => estimateOf(report, name).standardError);
    expectDigits(errors, [0.62397, 0.33575], 2e-5);
  });

  test('has the standard error and p of survreg', async () => {
    const report = await fitOf('hills.csv', { formula, 'censor-right': '150' });
    expectDigits([estimateOf(report, 'knock').standardError], [4.79812], 1e-4);
    expectDigits([estimateOf(report, '(Intercept)').p], [1.198647e-6], 1e-3);
  });

  test('leaves all standard errors under the skew-t', async () => {
    const { estimates, warnings } = await fitOf('hills.csv', { formula, errors: 'skew-t' });
    expect(estimates.filter(({ standardError }) => !(standardError > 0))).toEqual([]);
    expect(warnings).toEqual([]);
  });

  // Its own coefficient takes up the row's value, so nothing else may depend on that, or on which level is first.
  test.each([
    { errors: 'normal' },
    { errors: 't' },
    { errors: 'skew-t' },
    { errors: 'sinh-arcsinh' },
    { errors: 'normal', 'censor-left': '-1' },
    { errors: 'normal', random: '~ 1 | unit' },
  ])('changes nothing else, under %j', (settings) => {
    const random = createRandom(3);
    const x = tabulate(60, random.normal);
    const effects = tabulate(12, random.normal);
    const y = x.map((own, i) => own + effects[i % 12] + lawOf('skew-t').at([2, 3]).draw(random));
    const unit = x.map((_, i) => `u${i % 12}`);
    const [first, ...others] = [
      ['z', 2],
      ['z', 40],
      ['a', 2],
    ].map(([level, value]) => {
      const g = x.map((_, i) => (i === 0 ? level : 'mn'[i % 2]));
      const table = tableOf({ x, g, unit, y: y.with(0, value) });
      return regress({ table, specification: { formula: 'y ~ x + g', ...settings } });
    });
    for (const other of others) {
      expect(other.converged).toBe(true);
      expectWithin(other.logLik, first.logLik, 1e-5);
      const [own, expected] = [other, first].map((fit) => estimateOf(fit, 'x'));
      expectDigits([own.value, own.standardError], [expected.value, expected.standardError], 1e-3);
    }
  });
});

test.each(['normal', 't'])(
  'a factor’s test ignores the baseline, under %s errors',
  async (errors) => {
    const table = await dataOf('warpbreaks.csv');
    const renamed = table.columns.map((column) =>
      column.name === 'tension'
        ? { ...column, levels: column.levels.map((level) => level.replace('L', 'A')) }
        : column,
    );
    const specification = { formula: 'breaks ~ wool*tension', errors };
    const [usual, other] = [table.columns, renamed].map((columns) =>
      termTests({ table: { ...table, columns }, specification }).map((cells) => cells[4]),
    );
    expectDigits(other, usual, 1e-4);
  },
);

// From a separate program in SciPy, which solves |r*| = 1.96 with the derivatives of its skewnorm by differences.
test('the interval of a skewness ends where the modified root does', async () => {
  const report = await fitOf('ais.csv', { formula: 'BMI ~ 1', errors: 'skew-normal' });
  const { lower, upper, interval } = estimateOf(report, 'lambda');
  expect(interval).toBe('profile');
  expectDigits([lower, upper], [1.41094, 3.49555], 3e-3);
});

test('near a skewness of 0, where the model is not regular, the interval and p agree', async () => {
  const report = await fitOf('ais.csv', { formula: 'Ht ~ 1', errors: 'skew-normal' });
  const { lower, upper, p } = estimateOf(report, 'lambda');
  expectDigits([lower], [-1.98465], 3e-3);
  expect(p > 0.05).toBe(lower < 0 && upper > 0);
});

test('under normal errors the modified root gives the exact interval of the scale, from 20 rows', () => {
  const random = createRandom(4);
  const x = tabulate(20, random.normal);
  const table = tableOf({ x, y: x.map((own) => own + random.normal()) });
  const model = plainModel(problemOf({ table, specification: { formula: 'y ~ x' } }));
  const fitted = summarise(model, highestPeak(model, model.starts(1)), 20);
  // R's qchisq(c(0.025, 0.975), 18).
  for (const chiSquare of [8.230746, 31.52638]) {
    const point = bestGiven(
      model,
      fitted.theta.with(2, fitted.theta[2] + Math.log(20 / chiSquare)),
      [2],
    );
    const root = Math.sqrt(2 * (fitted.logLik - point.logLik));
    expect(Math.abs(root - 1.96)).toBeGreaterThan(0.3);
    expectWithin(root + rootCorrection(model, fitted)(2, point), 1.96, 0.05);
  }
});

test('tails that are not heavy get an interval that reaches the limit', () => {
  const random = createRandom(2);
  const table = tableOf({ y: tabulate(200, random.uniform) });
  const nu = estimateOf(regress({ table, specification: { formula: 'y ~ 1', errors: 't' } }), 'nu');
  expect(nu).toMatchObject({ standardError: null, upper: 200, interval: 'profile, to a limit' });
  expect(nu.lower).toBeGreaterThan(10);
  expect(nu.lower).toBeLessThan(200);
});

test('a posterior has credible intervals and no p, in the JSON and the CSV', async () => {
  const specification = { formula: 'waiting ~ eruptions', method: 'bayes' };
  const report = await fitOf('faithful.csv', specification);
  const slope = reportJson(report, specification, 'regress').estimates[1];
  expect(slope).toMatchObject({ p: null, interval: 'credible' });
  // Under weak priors it is that of confint.
  expectDigits([slope.lower, slope.upper], [10.10996, 11.34932], 0.01);
  const [header, , line] = [...estimatesCsv(report)].join('').split(/\r?\n/);
  expect(header).toMatch(/parameter,estimate,standard_error,remark,lower,upper,p,interval$/);
  expect(line).toMatch(/,,credible$/);
});

test.each(['ar', 'local-level'])(
  'each estimate of the series model %s has an interval',
  async (model) => {
    const table = await dataOf('series-nile.csv');
    for (const { value, lower, upper } of analyseSeries({ table, specification: { model } })
      .estimates) {
      expect(lower).toBeLessThan(value);
      expect(upper).toBeGreaterThan(value);
    }
  },
);
