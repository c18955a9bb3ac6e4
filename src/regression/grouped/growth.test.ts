import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { cellsOf, dataOf, estimateOf } from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';
import { drawGroup } from './bayes/predictions.ts';

const table = await dataOf('loblolly.csv');
const ASYMPTOTIC = 'height ~ b1 + (b2 - b1)*exp(-b3*age)';
const valuesOf = (report, names) => names.map((name) => estimateOf(report, name).value);

describe('the Loblolly pines', () => {
  // From nlme 3.1: nlme(ASYMPTOTIC, fixed = b1 + b2 + b3 ~ 1, random = b1 ~ 1), and with b3 ~ 1.
  test.each([
    ['b1', [101.4497, -8.62732, 0.0394093], -114.7428],
    ['b3', [104.2505, -8.34065, 0.0378363], -115.1485],
  ])('with a random %s, maximum likelihood agrees with nlme', (name, wanted, logLik) => {
    const job = { table, specification: { formula: ASYMPTOTIC, random: `~ ${name} | Seed` } };
    const report = regress(job);
    expect(report.warnings).toEqual([]);
    expectWithin(report.logLik, logLik, 2e-3);
    for (const [j, value] of valuesOf(report, ['b1', 'b2', 'b3']).entries())
      expectRelative(value, wanted[j], 2e-4);
    const influence = followUpRegression({ ...job, offer: 'influence', state: report.state });
    expect(influence.map(({ title }) => title)).toContain('Predictor age');
  });

  test('a skewed law does at least as well as the normal', () => {
    const specification = { formula: ASYMPTOTIC, random: '~ b1 | Seed', errors: 'skew-normal' };
    const report = regress({ table, specification });
    expect(report.logLik).toBeGreaterThan(-114.744);
    expectWithin(estimateOf(report, 'b1').value, 101.45, 1);
  });

  test('with a random asymptote, the posterior and its predictions agree with quadrature', () => {
    const report = regress({
      table,
      specification: {
        formula: ASYMPTOTIC,
        random: '~ b1 | Seed',
        method: 'bayes',
        prior: 'published',
        draws: '20000',
      },
    });
    expect(report.converged).toBe(true);
    // Given b3 and the variances the model is linear and normal. Those three were summed over a grid in NumPy.
    for (const [name, mean, deviation] of [
      ['b1', 101.49, 2.47],
      ['b2', -8.6146, 0.319],
      ['b3', 0.039363, 0.00135],
      ['sigma2e', 0.54938, 0.0974],
    ]) {
      expectWithin(estimateOf(report, name).value, mean, 0.12 * deviation);
      expectRelative(estimateOf(report, name).standardError, deviation, 0.1);
    }
    expectWithin(
      cellsOf(report.sections, 'Predictions').at(-1),
      [25, 60.29, 58.98, 61.57, 55.4, 65.14, 55.2, 65.35],
      0.3,
    );
  });

  test('with all three parameters random, the chains agree @slow', () => {
    const report = regress({
      table,
      specification: {
        formula: 'height ~ b1 - b2*exp(-b3*age)',
        random: '~ b1 + b2 + b3 | Seed',
        method: 'bayes',
      },
    });
    expect(report.warnings).toEqual([]);
    for (const [, , , , , rHat] of cellsOf(report.sections, 'Posterior'))
      expect(rHat).toBeLessThan(1.05);
    expectWithin(estimateOf(report, 'b1').value, 101.45, 2.4);
    expectWithin(estimateOf(report, 'b3').value, 0.0394, 0.0013);
  });
});

test('a new group’s skew-t effect has the mean 0, and the variance ν(Γ + Δ²)/(ν − 2) − c²Δ²', () => {
  const random = createRandom(3);
  const draw = { beta: [5, 1], Delta: [2], Gamma: [[0.5]], nu: 10, sigma2: 1 };
  const drawn = tabulate(20_000, () => drawGroup({ random: [1], hasTails: true }, draw, random));
  const effects = drawn.map(({ coefficients }) => coefficients[1] - 1);
  // c = √(10/π)·Γ(4.5)/Γ(5).
  expectWithin(
    [meanOf(effects), deviationOf(effects)],
    [0, Math.sqrt(5.625 - 4 * 0.86469 ** 2)],
    0.04,
  );
  expect(drawn.every(({ coefficients }) => coefficients[0] === 5)).toBe(true);
});
