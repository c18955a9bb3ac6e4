import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import reference from '../../testing/reference/regression.json';
import { LAWS, lawOf } from './registry.ts';

test.each(reference.logDensities)('$law has the reference log density at $parameters', (own) => {
  const { location, sigma, a, b, ...named } = own.parameters;
  const values = a ? { p: 2 / (a + b), q: (a - b) / Math.sqrt(a * b * (a + b)) } : named;
  const law = lawOf(own.law);
  const standard = law.at(law.shapes.map(({ name }) => values[name]));
  for (const [i, y] of own.y.entries()) {
    const wanted = own.logDensity[i];
    const found = standard.logDensity((y - location) / sigma) - Math.log(sigma);
    expectWithin(found, wanted, 1e-10 * Math.max(1, Math.abs(wanted)));
  }
});

/** Simpson's rule in v = asinh z, which shares nothing with the laws' own quadrature. */
function integral(f, upTo = 1e7) {
  const [low, steps] = [Math.asinh(-1e7), 6000];
  const step = (Math.asinh(upTo) - low) / steps;
  let total = 0;
  for (let i = 0; i <= steps; i++) {
    const v = low + i * step;
    total += (i % steps === 0 ? 1 : 2 + 2 * (i % 2)) * f(Math.sinh(v)) * Math.cosh(v);
  }
  return (total * step) / 3;
}

const CASES = LAWS.flatMap((law) =>
  [0, -1].map((end) => ({ id: law.id, shapes: law.shapes.map(({ starts }) => starts.at(end)) })),
).filter(({ shapes }, i, all) => i % 2 === 0 || shapes.join() !== all[i - 1].shapes.join());

describe.each(CASES)('$id at $shapes', ({ id, shapes }) => {
  const standard = lawOf(id).at(shapes);
  const known = new Map();
  const density = (z) => known.get(z) ?? known.set(z, Math.exp(standard.logDensity(z))).get(z);
  const quantiles = [0.001, 0.2, 0.55, 0.97].map((share) => [share, standard.quantile(share)]);

  test('has mass 1, and its stated moments', () => {
    const mean = integral((z) => z * density(z));
    expectWithin([integral(density), standard.mean()], [1, mean], 1e-5);
    const variance = integral((z) => (z - mean) ** 2 * density(z));
    if (Number.isFinite(standard.variance())) expectWithin(standard.variance() / variance, 1, 1e-3);
  });

  test('has tails and quantiles that agree with its density', () => {
    for (const [share, z] of quantiles) {
      expectWithin(
        [standard.logCdf(z), standard.logSurvival(z)].map(Math.exp),
        [share, 1 - share],
        1e-8,
      );
    }
    expectWithin(integral(density, quantiles[1][1]), 0.2, 1e-5);
  });

  test('keeps its accuracy far in both tails', () => {
    // There, too, the derivative of log F is f/F.
    for (const [tail, share, sign] of [
      [standard.logCdf, 1e-14, 1],
      [standard.logSurvival, 1 - 1e-14, -1],
    ]) {
      const z = standard.quantile(share);
      const step = 1e-5 * Math.abs(z);
      const slope = (sign * (tail(z + step) - tail(z - step))) / (2 * step);
      expectWithin(slope / Math.exp(standard.logDensity(z) - tail(z)), 1, 1e-4);
    }
  });

  test('has the slope of its log density, which is flat at the mode', () => {
    for (const [, z] of quantiles) {
      const slope = (standard.logDensity(z + 1e-6) - standard.logDensity(z - 1e-6)) / 2e-6;
      expectWithin(standard.slope(z), slope, 1e-5 * (1 + Math.abs(slope)));
    }
    const peak = standard.logDensity(standard.mode());
    expect(quantiles.filter(([, z]) => standard.logDensity(z) > peak)).toEqual([]);
  });

  test('draws from itself', () => {
    const random = createRandom(7);
    const draws = tabulate(1000, () => standard.draw(random));
    for (const [share, z] of quantiles)
      expectWithin(draws.filter((draw) => draw < z).length / 1000, share, 0.055);
  });
});
