import { describe, expect, test } from 'vitest';
import { createRandom } from '../numerics/random.ts';
import { deviationOf, meanOf } from '../numerics/statistics.ts';
import { sum, tabulate } from '../numerics/vector.ts';
import { expectRelative, expectWithin } from '../testing/close.ts';
import reference from '../testing/reference/state-space.json' with { type: 'json' };
import { cellsOf, dataOf, estimateOf, factOf, tableOf } from '../testing/regression.ts';
import { analyseSeries, followUpSeries } from './registry.ts';

const checkOf = (id) => reference.checks.find((own) => own.id === id);
const jobOf = async ({ file, column }, more) => ({
  table: await dataOf(file),
  specification: { column, horizon: '1', ...more },
});
const columnOf = ({ byRow }, name) => byRow.columns.find((own) => own.name === name).values;

describe('the Nile', () => {
  const { input, expected, tolerance } = checkOf('nile-fits');
  const usual = { model: 'local-level', initial: 'mean = 1100, variance = 40000' };

  test('with normal noise, whose forecast adds both variances', async () => {
    const report = analyseSeries(await jobOf(input, usual));
    const { Q, R, logLik } = expected.normal;
    expectWithin(report.logLik, logLik, tolerance.logLik);
    expectRelative(estimateOf(report, 'Q').value, Q, 0.05);
    expectRelative(estimateOf(report, 'R').value, R, 0.05);
    const steady = (Q + Math.sqrt(Q * Q + 4 * Q * R)) / 2;
    const [[year, low, , , , high]] = cellsOf(report.sections, 'Quantiles of flow');
    expect(year).toBe('1971');
    expectRelative(high - low, 2 * 1.96 * Math.sqrt(steady + R), 0.03);
  });

  test('with skew-normal noise, for which there is no evidence', async () => {
    const job = await jobOf(input, { ...usual, errors: 'skew-normal' });
    const report = analyseSeries(job);
    const { Q, omega, alpha, logLik } = expected.skewNormal;
    expectWithin(report.logLik, logLik, tolerance.logLik);
    expectRelative(estimateOf(report, 'Q').value, Q, 0.05);
    expectRelative(estimateOf(report, 'sigma').value, omega, 0.05);
    expectWithin(estimateOf(report, 'lambda').value, alpha, tolerance.alpha);
    // R's pchisq at twice the gain in the reference.
    expectWithin(estimateOf(report, 'lambda').p, 0.75, 0.02);
    expect(report.notes.join()).toMatch(/no evidence of skewness: it adds only 0\.05/);

    const [{ content }] = followUpSeries({
      ...job,
      offer: 'density',
      choice: '1913',
      state: report.state,
    });
    const { x, y } = content.layers[1];
    expectWithin(sum(y) * (x[1] - x[0]), 1, 1e-3);
    expectWithin(
      sum(y.map((height, i) => height * x[i])) / sum(y),
      columnOf(report, 'smoothed')[42],
      0.1,
    );
  });

  test('at fixed values', async () => {
    const fix = 'Q = 1469.1, sigma = 130, lambda = -1, nu = 5';
    const report = analyseSeries(await jobOf(input, { ...usual, errors: 'skew-t', fix }));
    expectWithin(report.logLik, checkOf('nile-skew-t').expected.logLik, 1e-3);
  });

  test('shifted in 1899, as Cobb (1978) found', async () => {
    const report = analyseSeries(await jobOf(input, { model: 'regimes', regimes: 'shifts' }));
    const [[year, , , chance]] = cellsOf(report.sections, 'Likeliest times');
    expect(year).toBe('1899');
    expect(chance).toBeGreaterThan(0.6);
  });

  test.each([
    [{ model: 'local-trend', filter: 'grid' }, /grid filter cannot be combined with a trend/],
    [
      { model: 'local-level', errors: 't', filter: 'window' },
      /window filter cannot be combined with the t law/,
    ],
    [
      { model: 'local-level', order: '2' },
      /--order\) cannot be combined with the local-level model/,
    ],
    [
      { model: 'regimes', errors: 'skew-t' },
      /--errors\) cannot be combined with the regimes model/,
    ],
    [{ model: 'local-level', initial: 'spread = 2' }, /has no "spread"/],
    [{ model: 'local-level', fix: 'lambda = 2' }, /no parameter "lambda"/],
  ])('refuses %o', async (more, message) => {
    const job = await jobOf(input, more);
    expect(() => analyseSeries(job)).toThrow(message);
  });
});

test.each([0, 1, 2, 3])('the profile of the skewness, at its value %i', async (k) => {
  const { input, expected, tolerance } = checkOf('skew-observation-profile');
  const more = {
    model: 'ar-state',
    errors: 'skew-normal',
    anchor: 'location',
    fix: `mean = 0, lambda = ${input.alpha[k]}`,
  };
  expectWithin(analyseSeries(await jobOf(input, more)).logLik, expected.logLik[k], tolerance);
});

describe('the DAX', () => {
  test('at fixed values', async () => {
    const { input, expected, tolerance } = checkOf('dax-volatility');
    const fix = 'mu = -0.25, phi = 0.96, sigmaEta = 0.2, lambda = -1';
    expectWithin(
      analyseSeries(await jobOf(input, { model: 'volatility', errors: 'skew-normal', fix })).logLik,
      expected.logLik,
      tolerance,
    );
  });

  test.each([
    ['normal', 'normal'],
    ['skew-normal', 'skewNormal'],
  ])('with %s returns', async (errors, key) => {
    const { input, expected, tolerance } = checkOf('dax-volatility-fits');
    const report = analyseSeries(await jobOf(input, { model: 'volatility', errors }));
    for (const [name, value] of Object.entries(expected[key]))
      expectWithin(
        report[name] ?? estimateOf(report, name.replace('alpha', 'lambda')).value,
        value,
        tolerance[name],
      );
    expectWithin(factOf(report, 'garchLogLik'), checkOf('dax-garch').expected.logLik, 0.01);
  });

  test('by GARCH, from its returns or its prices', async () => {
    const { input, expected, tolerance } = checkOf('dax-garch');
    const report = analyseSeries(await jobOf(input, { model: 'garch' }));
    expectWithin(report.logLik, expected.logLik, tolerance.logLik);
    for (const name of ['w', 'a', 'b'])
      expectWithin(estimateOf(report, name).value, expected[name], tolerance.parameters);

    const prices = { ...input, column: 'close' };
    const returns = analyseSeries(await jobOf(prices, { model: 'garch', transform: 'log-return' }));
    expectWithin(estimateOf(returns, 'b').value, expected.b, tolerance.parameters);
    expect(analyseSeries(await jobOf(prices, { model: 'garch' })).warnings[0]).toMatch(
      /looks like prices/,
    );
  });
});

test('inflation, with two volatilities @slow', async () => {
  const { input, expected, tolerance } = checkOf('inflation-ucsv');
  const job = await jobOf(input, {
    model: 'two-volatilities',
    particles: '5000',
    fix: 'a0 = 0, b0 = 0',
    initial: 'mean = 2, variance = 4',
  });
  const rows = cellsOf(
    followUpSeries({ ...job, offer: 'seeds', state: { theta: [] } }),
    'Other seeds',
  );
  expectWithin(
    rows.find(([name]) => name === 'Mean')[1],
    expected.meanLogLikOf8RunsOf5000,
    tolerance,
  );
});

describe('a simulated level with gaps', () => {
  const random = createRandom(5);
  const level = [0];
  while (level.length < 150) level.push(level.at(-1) + 0.4 * random.normal());
  const y = level.map((value, i) =>
    i % 17 === 3
      ? Number.NaN
      : value + 1.5 * (Math.abs(random.normal()) - 0.8) + 0.3 * random.normal(),
  );
  const run = (values, specification) =>
    analyseSeries({
      table: tableOf({ y: values }),
      specification: { horizon: '3', ...specification },
    });

  test.each([
    { model: 'local-level', errors: 'skew-normal', filter: 'window' },
    { model: 'local-level', errors: 't', 'score-limit': '3', fix: 'nu = 8' },
    { model: 'local-level', errors: 'skew-t', noise: 'state' },
    { model: 'local-trend', errors: 't', particles: '300' },
    { model: 'ar-state' },
    { model: 'regimes', particles: '200' },
    { model: 'two-volatilities', particles: '300' },
  ])('%o has honest bands and residuals', (specification) => {
    const report = run(y, specification);
    const [low, high] = ['low', 'high'].map((end) => columnOf(report, `smoothed_${end}`));
    expect(
      meanOf(level.map((value, i) => Number(value > low[i] && value < high[i]))),
    ).toBeGreaterThan(0.85);
    const residuals = columnOf(report, 'quantile_residual').filter(Number.isFinite);
    expect(residuals).toHaveLength(report.rows);
    expectWithin([meanOf(residuals), deviationOf(residuals)], [0, 1], 0.17);
  });

  test.each(['local-trend', 'ar-state', 'extended'])('%s does not depend on the units', (model) => {
    const [plain, scaled] = [y, y.map((value) => 5 - value * 1e-4)].map((values) =>
      run(values, { model }),
    );
    expectWithin(scaled.logLik + plain.rows * Math.log(1e-4), plain.logLik, 0.01);
  });

  test('a wild value is an outlier, and a jump is a shift', () => {
    const changed = y.map((value, i) => value + (i === 40 ? 12 : 0) + (i >= 100 ? 10 : 0));
    const rows = cellsOf(
      run(changed, { model: 'regimes', regimes: 'both', particles: '200' }).sections,
      'Likeliest times',
    );
    const sure = rows.filter((row) => row[3] > 0.95).map(([row, , regime]) => `${row} ${regime}`);
    expect(sure).toEqual(expect.arrayContaining(['41 outlier', '101 shift']));
  });
});

test('a long series recovers its parameters, within errors of the usual size', () => {
  const random = createRandom(6);
  let state = 0;
  const y = tabulate(6000, () => {
    state = 0.8 * state + random.normal();
    return 10 + state + random.normal();
  });
  const report = analyseSeries({
    table: tableOf({ y }),
    specification: { model: 'ar-state', horizon: '0' },
  });
  for (const [name, value] of Object.entries({ mean: 10, phi: 0.8, Q: 1, R: 1 }))
    expectWithin(estimateOf(report, name).value, value, 3 * estimateOf(report, name).standardError);
  expectRelative(
    estimateOf(report, 'mean').standardError,
    Math.sqrt((1 / 0.2 ** 2 + 1) / 6000),
    0.15,
  );
});
