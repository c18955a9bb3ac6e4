import { describe, expect, test } from 'vitest';
import { closedSkewT } from '../families/laws/closed-skew-t.ts';
import { createRandom } from '../numerics/random.ts';
import { evenlySpaced, meanOf } from '../numerics/statistics.ts';
import { clamp, sum, tabulate } from '../numerics/vector.ts';
import { expectRelative, expectWithin } from '../testing/close.ts';
import reference from '../testing/reference/brute-force.json' with { type: 'json' };
import peers from '../testing/reference/state-space.json' with { type: 'json' };
import { cellsOf, dataOf, estimateOf, tableOf } from '../testing/regression.ts';
import { signalTerms } from './extended/switching.ts';
import { RANDOM_WALK, scalarGaussian } from './filters/gaussian.ts';
import { noiseOf } from './filters/noise.ts';
import { particleRun } from './filters/particles.ts';
import { seriesOf } from './input/series.ts';
import { changeVariance } from './linear/first-state.ts';
import { momentFilter, runOfMoments } from './linear/moments.ts';
import { asPaths, collapsedTerms } from './regimes/filters.ts';
import { analyseSeries } from './registry.ts';
import { latticeTerms } from './volatility/lattice.ts';

const run = (y, specification) =>
  analyseSeries({ table: tableOf({ y }), specification: { horizon: '0', ...specification } });
const valuesIn = async (file, name) =>
  (await dataOf(file)).columns.find((own) => own.name === name).values;
const columnOf = ({ byRow }, name) => byRow.columns.find((own) => own.name === name).values;
const nile = await valuesIn('series-nile.csv', 'flow');

function expectRecovered(report, truth) {
  for (const [name, value] of Object.entries(truth)) {
    const own = estimateOf(report, name);
    expect(Math.abs(own.value - value), name).toBeLessThan(3 * own.standardError);
  }
}

describe('regimes that switch the dynamics', () => {
  test('agree with all 1,024 paths', () => {
    const { logLik, smoothed, deviation, second } = reference.dynamics;
    const y = Float64Array.from(reference.dynamics.y, (value) => value ?? Number.NaN);
    const switching = {
      first: { psi: 0.5, Omega: 2, D: 0, nu: 0, Delta: 1 },
      G: 1,
      regimes: [
        { Q: 0.2, R: 0.3, dynamics: { G: 0.8, drift: 0, slopeQ: 0 } },
        { Q: 1, R: 0.3, dynamics: { G: -0.4, drift: 2.8, slopeQ: 0 } },
      ],
      transitions: [
        [0.9, 0.1],
        [0.3, 0.7],
      ],
    };
    const own = particleRun(asPaths(switching), y, { count: 2000, seed: 1 });
    const { mean, high } = own.smoothed;
    expectWithin([own.logLik, mean, own.laggedMarks[1]], [logLik, smoothed, second], 1e-7);
    expectWithin(
      high.map((end, step) => (end - mean[step]) / 1.959964),
      deviation,
      1e-6,
    );
    expectWithin(sum(collapsedTerms(switching, y)), logLik, 0.02);
  });

  test('are recovered, and the forecast follows the last one', () => {
    const random = createRandom(2);
    const regimes = tabulate(300, (step) => Math.floor(step / 30) % 2);
    let x = 0;
    const states = regimes.map((k) => {
      x = k ? 3 - 0.5 * (x - 3) + random.normal() : 0.8 * x + 0.5 * random.normal();
      return x;
    });
    const y = states.map((state) => state + 0.3 * random.normal());
    const report = run(y, {
      model: 'regimes',
      regimes: 'dynamics',
      particles: '100',
      horizon: '1',
    });
    expectRecovered(report, { mean1: 0, phi1: 0.8, Q1: 0.25, mean2: 3, phi2: -0.5, Q2: 1 });
    const chances = columnOf(report, 'regime_2_probability');
    expect(meanOf(regimes.map((k, step) => Math.abs(chances[step] - k)))).toBeLessThan(0.06);
    // R is weakly determined, and the bands take it as known.
    expect(report.notes.join()).toMatch(/bands may be too narrow/);
    const known = run(y, {
      model: 'regimes',
      regimes: 'dynamics',
      particles: '100',
      fix: 'R = 0.09',
    });
    expect(known.notes.join()).not.toMatch(/too narrow/);
    const [low, high] = ['low', 'high'].map((end) => columnOf(known, `smoothed_${end}`));
    expect(meanOf(states.map((own, i) => Number(own > low[i] && own < high[i])))).toBeGreaterThan(
      0.92,
    );
    const [[, , , median]] = cellsOf(report.sections, 'Quantiles of y');
    expectWithin(median, 3 - 0.5 * (x - 3), 0.4);
  });
});

describe('the mixture of extended filters', () => {
  const { y, logLik, filtered } = reference.extended;
  const fix = 'R = 0.4, l1 = 0.2, sigma1 = 0.6, stay1 = 0.95, l2 = 0.9, sigma2 = 1.2, stay2 = 0.9';
  const mixture = { model: 'extended', mixture: 'yes' };

  test.each([1, -1])('agrees with a grid, leaning to the side %i', (side) => {
    const values = y.map((value) => side * value);
    const report = run(values, { ...mixture, fix: `${fix}, level = ${3 * side}` });
    expectWithin(report.logLik, logLik, 0.3);
    expectWithin(
      columnOf(report, 'filtered').map((value) => side * value),
      filtered,
      0.06,
    );
  });

  test('as do the moments that it is estimated by', () => {
    const regimes = [
      { l: 0.2, sigma: 0.6 },
      { l: 0.9, sigma: 1.2 },
    ];
    const transitions = [
      [0.95, 0.05],
      [0.1, 0.9],
    ];
    const signal = { level: 3, side: 1, R: 0.4, regimes, transitions };
    expectWithin(sum(signalTerms(signal, Float64Array.from(y))), logLik, 0.3);
  });

  test('recovers its regimes', () => {
    const random = createRandom(4);
    let v = 0;
    const values = tabulate(400, (step) => {
      const [l, sigma] = Math.floor(step / 50) % 2 ? [0.8, 1.5] : [0.3, 0.5];
      const shock = sigma * random.normal();
      const s = shock + l * Math.abs(v);
      v = shock - l * v;
      return step % 41 === 7 ? Number.NaN : 3 + s + 0.3 * random.normal();
    });
    const report = run(values, { ...mixture, fix: 'R = 0.09', particles: '200', horizon: '2' });
    expectRecovered(report, { level: 3, l1: 0.3, sigma1: 0.5, l2: 0.8, sigma2: 1.5 });
  });
});

describe('a local level with closed skew-t noise', () => {
  const usual = {
    model: 'local-level',
    errors: 'closed-skew-t',
    initial: 'mean = 1100, variance = 40000',
  };
  const fix = 'Q = 1469.1, sigma = 130, lambda = -1.5, kappa = 0.8, nu = 6';

  test('agrees with a dense grid', () => {
    const report = run(nile, { ...usual, fix });
    expectWithin(report.logLik, reference.closedSkewT.logLik, 1e-3);
    expectWithin(columnOf(report, 'filtered'), reference.closedSkewT.filtered, 0.01);
  });

  test('fits no worse than the skew-t, which it contains', () => {
    const [plain, closed] = ['skew-t', 'closed-skew-t'].map((errors) =>
      run(nile, { ...usual, errors, fix: 'lambda = -1.5, nu = 6' }),
    );
    expect(closed.logLik).toBeGreaterThan(plain.logLik - 1e-3);
    expect(closed.converged).toBe(true);
  });

  test('as do the particles', () => {
    const report = run(nile, { ...usual, fix, filter: 'particles' });
    expectWithin(report.logLik, reference.closedSkewT.logLik, 0.4);
    expectWithin(columnOf(report, 'filtered'), reference.closedSkewT.filtered, 8);
  });

  test('and the moments, which are exact at the first step', () => {
    const noise = noiseOf(closedSkewT, 130, [-1.5, 0.8, 6]);
    const first = { psi: 1100, Omega: 40000, D: 0, nu: 0, Delta: 1, slope: 0, slopeVariance: 0 };
    const system = { ...RANDOM_WALK, first, noise, isInState: false, variance: 1469.1 };
    const own = runOfMoments(system, nile, momentFilter(system, nile, true));
    // A filter in NumPy that also keeps two moments, by brute force. The exact one has −642.02.
    expectWithin(own.logLik, -641.760677, 1e-4);
    expectWithin(
      [1, 28, 42, 99].map((step) => own.residuals[step]),
      [0.30736, -2.07873, -2.2643, -0.51381],
      1e-4,
    );
    expectWithin(own.filtered.mean[0], reference.closedSkewT.filtered[0], 0.01);
    const exact = columnOf(run(nile, { ...usual, fix }), 'quantile_residual');
    expectWithin(own.residuals[0], exact[0], 1e-4);
    expect(meanOf(exact.map((score, i) => Math.abs(score - own.residuals[i])))).toBeLessThan(0.03);
  });
});

test('stochastic volatility by MCMC gives the posterior of quadrature @slow', async () => {
  const y = (await valuesIn('series-dax.csv', 'returnPercent')).slice(0, 120);
  const report = run(y, { model: 'volatility', method: 'bayes', fix: 'mu = -0.5', draws: '3000' });
  expect(report.converged).toBe(true);
  for (const [name, [low, median, high]] of Object.entries(reference.volatility)) {
    const { value, lower, upper } = estimateOf(report, name);
    expectWithin(value, median, 0.03 * (high - low));
    expectWithin([lower, upper], [low, high], 0.08 * (high - low));
  }
});

test('stochastic volatility has no set values', () => {
  const { y } = reference.extended;
  expect(() => run(y, { model: 'volatility', method: 'set' })).toThrow(/one of ml, bayes/);
});

describe('the lattice of two volatilities', () => {
  const checkOf = (id) => peers.checks.find((own) => own.id === id);

  test('is the Kalman filter of statsmodels where they do not move', async () => {
    const values = { step: 1e-6, a0: Math.log(15099), b0: Math.log(1469.1) };
    expectWithin(
      sum(latticeTerms(values, scalarGaussian(1100, 40000 - 1469.1), nile)),
      -638.812447,
      1e-4,
    );
  });

  test('is near to two particle filters on inflation', async () => {
    const { input, expected, tolerance } = checkOf('inflation-ucsv');
    const y = await valuesIn(input.file, input.column);
    const terms = latticeTerms({ step: 0.2, a0: 0, b0: 0 }, scalarGaussian(2, 4), y);
    expectWithin(sum(terms), expected.meanLogLikOf8RunsOf5000, tolerance);
  });

  test('is sampled to the posterior that a grid over it gives @slow', () => {
    const random = createRandom(8);
    const y = Float64Array.from(tabulate(24, (step) => Math.exp(step / 12) * random.normal()));
    const report = run(y, {
      model: 'two-volatilities',
      method: 'bayes',
      fix: 'b0 = -2',
      initial: 'mean = 0, variance = 1',
      draws: '2400',
      particles: '200',
    });
    // The stated priors: a half-normal step of scale 0.5, and a0 within 3 or so of the changes' log variance.
    const centre = Math.log(
      changeVariance(seriesOf({ table: tableOf({ y }), specification: {} }, 20)),
    );
    const axes = { step: evenlySpaced(0.02, 1.98, 50), a0: evenlySpaced(-7.8, 5.8, 35) };
    const cells = axes.step.flatMap((step) =>
      axes.a0.map((a0) => {
        const logLik = sum(latticeTerms({ step, a0, b0: -2 }, scalarGaussian(0, 1), y));
        return { step, a0, mass: Math.exp(logLik - 2 * step ** 2 - (a0 - centre) ** 2 / 18) };
      }),
    );
    const total = sum(cells.map(({ mass }) => mass));
    expect(report.converged).toBe(true);
    for (const [name, [first, second]] of Object.entries(axes)) {
      const shareBelow = (end) =>
        sum(
          cells.map((cell) => cell.mass * clamp((end - cell[name]) / (second - first) + 0.5, 0, 1)),
        ) / total;
      const { lower, value, upper } = estimateOf(report, name);
      expectWithin([lower, upper].map(shareBelow), [0.025, 0.975], 0.02);
      expectWithin(shareBelow(value), 0.5, 0.06);
    }
  });

  test('recovers the step, in any units @slow', () => {
    const random = createRandom(7);
    let [a, b, trend] = [0, -1, 0];
    const y = tabulate(200, (step) => {
      a += 0.35 * random.normal();
      b += 0.35 * random.normal();
      trend += Math.exp(b / 2) * random.normal();
      return step % 31 === 9 ? Number.NaN : trend + Math.exp(a / 2) * random.normal();
    });
    const [plain, scaled] = [y, y.map((value) => 1e6 + 1000 * value)].map((values) =>
      run(values, { model: 'two-volatilities', method: 'ml', particles: '500' }),
    );
    expectRecovered(plain, { step: 0.35, a0: 0, b0: -1 });
    expect(plain.estimates.map(({ p }) => p)).toEqual([undefined, undefined, undefined]);
    expectRelative(estimateOf(scaled, 'step').value, estimateOf(plain, 'step').value, 0.01);
  });
});
