import { expect, test } from 'vitest';
import { expectWithin } from '../../testing/close.ts';
import { deviationOf, meanOf } from '../statistics.ts';
import { sampleChains } from './metropolis.ts';

const SAMPLING = { chains: 4, warmUp: 1000, draws: 10_000, seed: 1 };

test('draws a skewed conjugate posterior on a bounded range', () => {
  // A uniform prior, one success and eight failures give Beta(2, 9).
  const target = ([p]) => ({ logDensity: Math.log(p) + 8 * Math.log1p(-p) });
  const draws = sampleChains(target, { centre: [1 / 9], covariance: [[0.01]] }, SAMPLING).flat(2);
  expectWithin([meanOf(draws), deviationOf(draws)], [2 / 11, Math.sqrt(18 / (121 * 12))], 0.003);
  expectWithin(meanOf(draws.map((p) => Number(p > 0.5))), 11 / 1024, 0.003);
});

test('learns a narrow ridge from a poor start', () => {
  // a ~ N(3, 2²), and b given a ~ N(a, 0.1²).
  const target = ([a, b]) => ({ logDensity: -(((a - 3) / 2) ** 2 + ((b - a) / 0.1) ** 2) / 2 });
  const start = {
    centre: [0, 0],
    covariance: [
      [1, 0],
      [0, 1],
    ],
  };
  const draws = sampleChains(target, start, SAMPLING).flat();
  const [along, across] = [draws.map(([a]) => (a - 3) / 2), draws.map(([a, b]) => (b - a) / 0.1)];
  expectWithin(
    [along, across].map((z) => [meanOf(z), deviationOf(z)]),
    [0, 1, 0, 1],
    0.04,
  );
});

test('repeats itself for a seed, and reports each kept draw', () => {
  const seen: number[] = [];
  const run = (seed: number, onDraw?) =>
    sampleChains(
      ([z]) => ({ z, logDensity: (-z * z) / 2 }),
      { centre: [0], covariance: [[1]] },
      { ...SAMPLING, warmUp: 20, draws: 20, seed, onDraw },
    ).flat(2);
  expect(run(1, ({ z }) => seen.push(z))).toEqual(seen);
  expect(run(1)).toEqual(seen);
  expect(run(2)).not.toEqual(seen);
});
