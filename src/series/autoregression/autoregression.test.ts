import { describe, expect, test } from 'vitest';
import { closedSkewT } from '../../families/laws/closed-skew-t.ts';
import { skewNormal } from '../../families/laws/skew-normal.ts';
import { benchmarkOf, flaggedIn } from '../../inference/follow-ups/local-influence.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { hasPublicData } from '../../testing/data.ts';
import reference from '../../testing/reference/autoregression.json' with { type: 'json' };
import stateSpace from '../../testing/reference/state-space.json' with { type: 'json' };
import {
  cellsOf,
  dataOf,
  estimateOf,
  factOf,
  isAtHand,
  tableOf,
} from '../../testing/regression.ts';
import { seriesOf } from '../input/series.ts';
import { analyseSeries, followUpSeries } from '../registry.ts';
import { cleaned } from './clean-up.ts';
import { halfNormalMoments, objectiveAt, stepInfluence } from './influence.ts';
import { autoregressionOf, locationAt, persistenceOf } from './model.ts';
import { orderStatistic } from './order.ts';

const checkOf = (id) => reference.checks.find((own) => own.id === id);

async function setUp({ file, column, order, intercept, edit }, errors = 'skew-normal') {
  const specification = {
    column,
    errors,
    order: String(order),
    'no-intercept': intercept ? '' : 'yes',
    replace: edit && '92',
  };
  const job = { table: await dataOf(file), specification };
  const y = cleaned(seriesOf(job, 1), edit ? [91] : []);
  const model = () => autoregressionOf(y, { order, hasIntercept: intercept, law: skewNormal });
  return { job, y, model };
}

for (const { id, input, expected, tolerance } of reference.checks) {
  const skips = !isAtHand({ data: input.file });
  if (expected.beta) {
    test.skipIf(skips)(id, async () => {
      const { job } = await setUp(input);
      const report = analyseSeries(job);
      const values = report.estimates.map(({ value }) => value);
      const [sigma, lambda] = values.slice(-2);
      const found = {
        beta: values.slice(0, -2),
        sigma,
        sigma2: sigma ** 2,
        lambda,
        logLik: report.logLik,
      };
      for (const name of Object.keys(found).filter((key) => key in expected)) {
        if (tolerance[name]) expectWithin(found[name], expected[name], tolerance[name]);
        else
          for (const [j, value] of [expected[name]].flat().entries())
            expectRelative([found[name]].flat()[j], value, 1e-3);
      }
      for (const [j, error] of (expected.standardErrors ?? []).entries())
        expectRelative(report.estimates[j].standardError, error, 0.01);
      if (expected.normalLogLik)
        expectWithin(
          analyseSeries((await setUp(input, 'normal')).job).logLik,
          expected.normalLogLik,
          1e-4,
        );
    });
  } else if (expected.betaSigmaLambdaDf) {
    test.skipIf(skips)(id, async () => {
      const report = analyseSeries((await setUp(input, 'skew-t')).job);
      expectWithin(report.logLik, expected.logLik, tolerance.logLik);
      expectWithin(estimateOf(report, 'nu').value, expected.betaSigmaLambdaDf.at(-1), tolerance.df);
    });
  } else if (expected.caseWeight) {
    test.skipIf(skips)(id, async () => {
      const { job, y, model } = await setUp(input);
      const [caseWeight, data, innovation, scale, skewness] = stepInfluence(
        model(),
        y,
        analyseSeries(job).state,
      );
      for (const [name, { shares }] of Object.entries({
        caseWeight,
        data,
        innovation,
        scale,
        skewness,
      })) {
        const rows = flaggedIn(shares, 3).map((i) => i + input.order + 1);
        expect(rows[0], name).toBe(expected[name].largestRow);
        expect(
          rows.sort((a, b) => a - b),
          name,
        ).toEqual(expected[name].flagged);
        expectWithin(benchmarkOf(shares, 3), expected[name].benchmark, tolerance.benchmark);
        expectWithin(Math.max(...shares), expected[name].largest, tolerance.largest);
      }
    });
  }
}

describe.skipIf(!hasPublicData)('Chevron', () => {
  test('the reference’s step of EM maximises our Q-function', async () => {
    const { input, expected } = checkOf('one-em-step');
    const { y, model: modelOf } = await setUp(input);
    const model = modelOf();
    const thetaOf = ([b1, b2, b3, sigma2, lambda]) => [b1, b2, b3, Math.log(sigma2), lambda];
    const start = thetaOf([...input.start.beta, input.start.sigma2, input.start.lambda]);
    const own = model.coefficientsAt(start);
    expectWithin(sum(model.terms(start)), expected.logLikAtStart, 1e-7);
    const moments = expected.rows.map((row) =>
      halfNormalMoments((y[row - 1] - locationAt(own, y, row - 1)) / own.sigma, -1),
    );
    expectWithin(
      moments,
      [0, 1].map((k) => [expected.c[k], expected.c2[k]]),
      1e-7,
    );

    const heightAt = (theta) => sum(objectiveAt(model, y, own)(model.coefficientsAt(theta)));
    const next = thetaOf(expected.nextBetaSigma2Lambda);
    const slopes = next.map(
      (value, j) =>
        (heightAt(next.with(j, value + 1e-5)) - heightAt(next.with(j, value - 1e-5))) / 2e-5,
    );
    expectWithin(slopes, [0, 0, 0, 0, 0], 1e-5);
  });

  test('the order statistics', async () => {
    const { input, expected, tolerance } = checkOf('order-test');
    const { y } = await setUp(input);
    expectWithin(
      expected.M.map((_, i) => orderStatistic(y, i + 1, false)),
      expected.M,
      tolerance,
    );
  });

  test('the clean-up begins with the crash, and gives the cleaned fit', async () => {
    const { job } = await setUp(checkOf('chevron-converged').input);
    const rows = cellsOf(
      followUpSeries({ ...job, offer: 'clean-up', state: analyseSeries(job).state }),
      'Stepwise clean-up',
    );
    expect(rows.slice(1, 3).map(([name]) => name)).toEqual(['Row 92', 'Row 95']);
    expectWithin(rows[1][2], checkOf('chevron-cleaned-converged').expected.logLik, 1e-4);
  });
});

test('the closed skew-t density', () => {
  const { input, expected, tolerance } = stateSpace.checks.find(
    ({ id }) => id === 'closed-skew-t-density',
  );
  const scale = Math.sqrt(input.Sigma);
  for (const kappa of [0, 1]) {
    const { logDensity } = closedSkewT.at([input.D * scale, kappa, input.df]);
    expectWithin(
      input.w.map((w) => Math.exp(logDensity((w - input.mu) / scale)) / scale),
      expected[`nu${kappa}`],
      tolerance,
    );
  }
});

test('coefficients below 1 need not be stationary', () => {
  expectWithin(persistenceOf([0.7, 0.6]), 1.2, 1e-12);
  expectWithin(persistenceOf([1.2, -0.64]), 0.8, 1e-12);
});

describe('a simulated AR(2)', () => {
  function simulated(seed) {
    const random = createRandom(seed);
    const values = [0, 0];
    while (values.length < 600)
      values.push(1 + 0.5 * values.at(-1) - 0.4 * values.at(-2) + skewNormal.at([4]).draw(random));
    return values;
  }
  const y = simulated(8);
  const run = (values, more) =>
    analyseSeries({
      table: tableOf({ y: values }),
      specification: { errors: 'skew-normal', ...more },
    });

  test('BIC finds its order nearly always', () => {
    const orders = tabulate(10, (i) =>
      factOf(run(simulated(i + 1), { order: '1-4', horizon: '0' }), 'order'),
    );
    expect(orders.filter((order) => order === 2).length).toBeGreaterThanOrEqual(9);
  });

  test('the first step of the fan has the quantiles of the fitted law', () => {
    const report = run(y, { order: '2' });
    const [c, b1, b2, sigma, lambda] = report.estimates.map(({ value }) => value);
    const expected = [0.025, 0.25, 0.5, 0.75, 0.975].map(
      (share) =>
        c + b1 * y.at(-1) + b2 * y.at(-2) + sigma * skewNormal.at([lambda]).quantile(share),
    );
    expectWithin(cellsOf(report.sections, 'Quantiles of y')[0].slice(1), expected, 0.06);
  });

  test('an empty cell removes its own term and the next two', () => {
    const report = run(y.with(100, Number.NaN).with(599, Number.NaN), { order: '2' });
    expect(report.rows).toBe(600 - 2 - 3 - 1);
    expect(cellsOf(report.sections, 'Quantiles of y')[0][0]).toBe('601');
  });

  test('a change of units changes only the log-likelihood’s Jacobian', () => {
    const [plain, scaled] = [y, y.map((value) => 1e6 + value * 1e3)].map((values) =>
      run(values, { order: '2' }),
    );
    expectWithin(scaled.logLik + 598 * Math.log(1e3), plain.logLik, 1e-4);
  });

  test('too few values and an exact pattern are refused', () => {
    expect(() => run(y.slice(0, 24), { order: '2' })).toThrow(/needs 25 values/);
    expect(() =>
      run(
        tabulate(50, (i) => i % 2),
        { order: '3' },
      ),
    ).toThrow(/follows its own past exactly/);
  });
});
