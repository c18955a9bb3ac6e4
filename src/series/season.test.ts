import { describe, expect, test } from 'vitest';
import { createRandom } from '../numerics/random.ts';
import { tabulate } from '../numerics/vector.ts';
import { expectRelative, expectWithin } from '../testing/close.ts';
import reference from '../testing/reference/seasons.json' with { type: 'json' };
import { cellsOf, dataOf, estimateOf, factOf, tableOf } from '../testing/regression.ts';
import { periodFromDates } from './input/season.ts';
import { seriesOf } from './input/series.ts';
import { analyseSeries, followUpSeries } from './registry.ts';

const table = await dataOf('series-air.csv');
const jobOf = (more) => ({
  table,
  specification: { column: 'passengers', transform: 'log', season: 'auto', horizon: '12', ...more },
});
const airline = (more) => analyseSeries(jobOf(more));
const valuesOf = (report, ...names) => names.map((name) => estimateOf(report, name).value);

function expectAsInR({ sections }, { effects, forecast, error }) {
  const own = cellsOf(sections, 'Seasonal effects').map(([, effect]) => effect);
  expectWithin(own, effects, 1e-4);
  for (const [h, row] of cellsOf(sections, 'Quantiles of log passengers').entries()) {
    expectWithin(row[3], forecast[h], 0.04 * error[h]);
    expectRelative(row[5] - row[1], 3.92 * error[h], 0.03);
  }
}

describe('the airline passengers, against R', () => {
  test('an autoregression is lm with a dummy for each month, and forecasts as arima does', () => {
    const report = airline({ order: '2' });
    expect(factOf(report, 'season')).toBe(12);
    expectWithin(report.logLik, reference.lm.logLik, 1e-5);
    expectWithin(valuesOf(report, 'lag1', 'lag2'), reference.lm.lags, 1e-5);
    expectAsInR(report, reference.ar);
  });

  test('one wave of a period that is not whole', () => {
    const report = airline({ order: '2', season: '12.5', harmonics: '1' });
    const own = valuesOf(report, '(Intercept)', 'lag1', 'lag2', 'cos1', 'sin1');
    expectWithin(own, reference.oneWave.coefficients, 1e-5);
  });

  test('an AR(1) state is ARMA(1, 1) with dummies', () => {
    const report = airline({ model: 'ar-state' });
    expectWithin(report.logLik, reference.arState.logLik, 1e-3);
    expectWithin(estimateOf(report, 'phi').value, reference.arState.coefficients, 1e-4);
    expectAsInR(report, reference.arState);
  });

  test('a local level is ARIMA(0, 1, 1) with dummies', () => {
    const report = airline({ model: 'local-level', initial: 'variance = 1000' });
    const { coefficients: ma, variance } = reference.level;
    expectRelative(valuesOf(report, 'Q', 'R'), [(1 + ma) ** 2 * variance, -ma * variance], 0.005);
    expectAsInR(report, reference.level);
  });

  test.each(['ar', 'local-trend'])('%s offers the season that it lacks', (model) => {
    const { notes, sections } = airline({ model, season: '', horizon: '0' });
    expect(notes.join()).toMatch(/--season 12/);
    const offer = sections.find(({ tab }) => tab === 'Season');
    expect(offer.content.rows[0].use).toEqual({ season: '12' });
  });

  test.each(['orders', 'influence', 'clean-up'])('the follow-up %s keeps the season', (offer) => {
    const job = jobOf({ order: '2', horizon: '0' });
    const sections = followUpSeries({ ...job, offer, state: analyseSeries(job).state });
    if (offer === 'clean-up')
      expectWithin(cellsOf(sections, 'Stepwise clean-up')[0][2], reference.lm.logLik, 1e-4);
    else expect(sections.length).toBeGreaterThan(0);
  });
});

const random = createRandom(3);
let level = 0;
const walk = tabulate(80, (step) => {
  level += 0.4 * random.normal();
  return step % 13 === 5 ? Number.NaN : level + Math.abs(random.normal()) + 0.3 * random.normal();
});
const run = (y, specification) =>
  analyseSeries({ table: tableOf({ y }), specification: { horizon: '4', ...specification } });

test.each([
  { model: 'ar', order: '1', errors: 'skew-normal' },
  { model: 'local-level', errors: 'skew-normal' },
  { model: 'local-trend', errors: 't', particles: '200' },
  { model: 'regimes', particles: '100' },
])('%o passes an added pattern on to its forecast, and changes in nothing else', (own) => {
  const pattern = [30, -10, 5, -25];
  const [plain, waved] = [walk, walk.map((value, step) => value + pattern[step % 4])].map((y) =>
    run(y, { ...own, season: '4' }),
  );
  expectWithin(waved.logLik, plain.logLik, 0.02);
  const [before, after] = [plain, waved].map(({ sections }) => cellsOf(sections, 'Quantiles of y'));
  expectWithin(
    after.map((row, h) => row[3] - before[h][3]),
    pattern,
    0.05,
  );
});

test.each([
  [24, (i) => Date.UTC(2024, 0, 1, i)],
  [7, (i) => Date.UTC(2024, 0, 1 + i)],
  [5, (i) => Date.UTC(2024, 0, 1 + i + 2 * Math.floor(i / 5))],
  [52.18, (i) => Date.UTC(2024, 0, 1 + 7 * i)],
  [4, (i) => Date.UTC(2000, 3 * i, 1)],
  [undefined, (i) => Date.UTC(1950 + i, 0, 1)],
])('the dates suggest a period of %s', (period, timeAt) => {
  const date = walk.map((_, i) => new Date(timeAt(i)).toISOString());
  const series = seriesOf({ table: tableOf({ date, y: walk }), specification: {} }, 6);
  expect(periodFromDates(series)).toBe(period);
});

test.each([
  [walk, { season: 'auto' }, /do not suggest a season/],
  [walk, { season: '1' }, /steps from 2/],
  [walk, { season: '50' }, /seen twice over/],
  [walk, { season: '13' }, /never has a value/],
  [walk, { harmonics: '2' }, /--harmonics\) cannot be combined/],
  [walk, { season: '4', model: 'garch' }, /--season\) cannot be combined/],
  [tabulate(40, (i) => i % 4), { season: '4' }, /repeats its season exactly/],
])('a season that cannot be fitted is refused (%#)', (y, specification, message) => {
  expect(() => run(y, specification)).toThrow(message);
});
