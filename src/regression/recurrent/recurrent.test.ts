import { expect, test } from 'vitest';
import { pooled } from '../../inference/imputation.ts';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { numbersOf } from '../../testing/data.ts';
import reference from '../../testing/reference/sample-selection.json';
import { cellsOf, dataOf, estimateOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';
import { drawPoisson } from './imputation.ts';
import { remainingEvents } from './model.ts';

const bladder = reference.cases.find(({ id }) => id === 'bladder-negative-binomial');
const table = await dataOf(bladder.data);
const fitted = (more) =>
  regress({
    table,
    specification: {
      formula: 'events ~ thiotepa + number + size',
      'follow-up': 'monthsFull',
      ...more,
    },
  });

test('fits the bladder counts, and knows the events that remain', () => {
  const report = fitted();
  expectWithin(report.logLik, bladder.logLik, 1e-3);
  for (const [name, error] of Object.entries(bladder.standardErrors)) {
    const { value, standardError } = estimateOf(report, name === 'delta' ? '(Intercept)' : name);
    const found =
      name === 'delta'
        ? [Math.exp(value), Math.exp(value) * standardError]
        : [value, standardError];
    expectWithin(found, [bladder.estimates[name], error], 0.02 * error);
  }

  const wanted = bladder.remainingEventsTo64Months;
  const [n, time] = ['events', 'monthsFull'].map((name) => numbersOf(table, name)[wanted.id - 1]);
  const expected = report.byRow.columns[0].values[wanted.id - 1];
  const { size, mean } = remainingEvents(
    n,
    expected,
    (expected * (64 - time)) / time,
    estimateOf(report, 'phi').value,
  );
  expectWithin([size, mean], [wanted.size, wanted.mean], 1e-3);
});

test('imputing at the subjects’ own rates keeps the effect, and worse fates weaken it', () => {
  const { sections } = fitted({ until: '64', treatment: 'thiotepa' });
  const lines = cellsOf(sections, 'The effect of thiotepa, if treated dropouts do worse');
  const [own, , , worst, untreated] = lines.map(([, value]) => value);
  expectWithin(own, bladder.estimates.thiotepa, 0.08);
  expectWithin(lines[0][2], bladder.standardErrors.thiotepa, 0.05);
  expect(Math.min(worst, untreated)).toBeGreaterThan(own + 0.1);
});

test('imputing by bootstrap agrees with the direct likelihood, and with table 7.9 of Ogundimu (2013)', () => {
  const title = 'With the events after dropout imputed';
  const [normal, resampled] = ['normal', 'bootstrap'].map((by) =>
    cellsOf(fitted({ until: '64', 'impute-by': by, imputations: '200' }).sections, title).find(
      ([name]) => name === 'thiotepa',
    ),
  );
  expect(resampled[1]).not.toBe(normal[1]);
  expectWithin(resampled[1], -0.4727, 0.05);
  expectWithin(resampled[2], bladder.standardErrors.thiotepa, 0.03);
});

test('Rubin’s rules, by hand', () => {
  // W = 4, B = 1, so T = 4 + 4/3, and the degrees of freedom are 2·(1 + 3)².
  expectWithin(Object.values(pooled([1, 2, 3], [2, 2, 2])), [2, Math.sqrt(16 / 3), 32], 1e-12);
});

test.each([0, 0.3, 12, 5000])('Poisson draws have the mean and variance %d', (mean) => {
  const random = createRandom(2);
  const draws = tabulate(4000, () => drawPoisson(mean, random));
  expectWithin(
    [meanOf(draws), deviationOf(draws)],
    [mean, Math.sqrt(mean)],
    0.06 * Math.sqrt(mean),
  );
});

test.each([
  [{ formula: 'I(events / 2) ~ size' }, /whole number/],
  [{ 'follow-up': 'thiotepa' }, /above 0/],
  [{ until: '1900' }, /units of the follow-up/],
  [{ errors: 't' }, /no error law/],
  [{ until: '64', treatment: 'size', imputations: '2' }, /values 0 and 1/],
])('refuses %o', (more, message) => {
  expect(() => fitted(more)).toThrow(message);
});
