/** Series of the kinds that people bring, and the references do not have. */
import { describe, expect, test } from 'vitest';
import { objectiveOf } from '../inference/likelihood.ts';
import { IDENTITY, LOG } from '../numerics/links.ts';
import { createRandom } from '../numerics/random.ts';
import { meanOf } from '../numerics/statistics.ts';
import { tabulate } from '../numerics/vector.ts';
import { tableOf } from '../testing/regression.ts';
import { orderStatistic } from './autoregression/order.ts';
import { informationByValues } from './information.ts';
import { seriesOf } from './input/series.ts';
import { soundDates } from './input/timeline.ts';
import { analyseSeries } from './registry.ts';

function noise(length: number, seed = 1): number[] {
  const random = createRandom(seed);
  return tabulate(length, () => random.normal());
}

function sums(values: number[], phi = 1): number[] {
  let level = 0;
  return values.map((value) => {
    level = phi * level + value;
    return level;
  });
}

const reportOn = (y: number[], specification) =>
  analyseSeries({ table: tableOf({ y }), specification: { horizon: '0', ...specification } });
const estimated = ({ estimates }, name) => estimates.find((own) => own.name === name);

describe('a walk with no noise', () => {
  const changes = sums(noise(80), 0.5);
  const y = sums(changes);

  test.each([{}, { fix: 'R = 0' }])('has R = 0, and Q the mean square change: %o', (more) => {
    const report = reportOn(y, { model: 'local-level', ...more });
    const Q = meanOf(changes.slice(1).map((change) => change ** 2));
    expect(estimated(report, 'R')).toMatchObject({ value: 0, standardError: null });
    expect(estimated(report, 'Q').value).toBeCloseTo(Q, 3);
    expect(estimated(report, 'Q').standardError).toBeCloseTo(Q * Math.sqrt(2 / 79), 3);
  });

  test('has no skewness to estimate', () => {
    const report = reportOn(y, { model: 'local-level', errors: 'skew-normal' });
    expect(estimated(report, 'lambda').standardError).toBeNull();
    expect(estimated(report, 'Q').standardError).toBeGreaterThan(0);
  });
});

test('a huge value is named, and is an outlier of its own size', () => {
  const report = reportOn(noise(60).with(40, 1e5), { model: 'regimes', particles: '100' });
  const [R, factor] = ['R', 'outlierFactor'].map((name) => estimated(report, name).value);
  expect(report.warnings[0]).toContain('in row 41');
  expect(R).toBeLessThan(2);
  expect((R * factor) / 1e10).toBeCloseTo(1, 1);
});

test('many ties are warned of, and ordinary values are not', () => {
  expect(reportOn(noise(60).map(Math.round), { order: '0' }).warnings.join()).toContain(
    'exactly 0',
  );
  expect(reportOn(noise(60), { order: '0' }).warnings).toEqual([]);
});

test('a season is named by its lag', () => {
  const season = noise(12, 2);
  const y = noise(240).map((value, step) => value + 3 * season[step % 12]);
  expect(reportOn(y, { order: '0' }).notes.join()).toMatch(/lag 12.*of 13/);
});

test('with gaps, the test of a needless lag is still χ²(1), less 1', () => {
  const statistics = tabulate(200, (seed) => {
    const y = noise(200, seed).map((value, step) => (step % 7 === 0 ? Number.NaN : value));
    return orderStatistic(Float64Array.from(y), 2, true);
  });
  // The 1 is the degree of freedom that the variances allow for.
  expect(Math.min(...statistics)).toBeGreaterThan(-1.1);
  expect(Math.abs(meanOf(statistics))).toBeLessThan(0.4);
});

test('the information from values is that of a normal sample', () => {
  const y = Float64Array.from(noise(50));
  const objective = objectiveOf({
    parameters: [
      { name: 'mean', link: IDENTITY },
      { name: 'variance', link: LOG },
    ],
    terms: ([mean, log]) => y.map((value) => -(log + (value - mean) ** 2 / Math.exp(log)) / 2),
  });
  const exact = [50, 50 * meanOf(y), 50 * meanOf(y), 25 * meanOf(y.map((value) => value ** 2))];
  const found = informationByValues(objective, [0, 0], [0, 1]).flat();
  expect(found).toEqual(exact.map((entry) => expect.closeTo(entry, 2)));
});

test.each([
  [{ Day: [30, 31, 1], Month: [12, 12, 1], Year: [2023, 2023, 2024] }, '2024-01-02'],
  [{ Year: [2023, 2023, 2024], Month: ['Nov', 'Dec', 'Jan'] }, '2024-02-01'],
  [{ year: [2023, 2023, 2024], quarter: ['Q3', 'Q4', 'Q1'] }, '2024-04-01'],
  [{ timestamp: [1704067200, 1704070800, 1704074400] }, '2024-01-01 03:00'],
  [{ time: [1960 + 10 / 12, 1960 + 11 / 12, 1961] }, '1961.0833'],
])('after %o comes %s', (times, next) => {
  const table = tableOf({ ...times, y: [1, 3, 2] });
  expect(seriesOf({ table, specification: {} }, 2).labelAt(3)).toBe(next);
});

test('the page does not choose a column of times that would stop the fit', () => {
  expect(soundDates(tableOf({ Month: [5, 5, 6], y: [1, 3, 2] }), 'y')).toBeUndefined();
  expect(soundDates(tableOf({ Month: [5, 6, 7], y: [1, 3, 2] }), 'y')).toBe('Month');
});
