import { expect, test } from 'vitest';
import { evenlySpaced } from '../../numerics/statistics.ts';
import { expectWithin } from '../../testing/close.ts';
import { FOUR_DECIMALS, interpolated, TEN_DECIMALS } from './interpolated.ts';
import { LAWS, lawOf } from './registry.ts';

test.each([
  ['skew-t', [30, 2]],
  ['skew-slash', [-3, 1.5]],
  ['slash-skew-t', [1, 3, 4]],
  ['centred-skew-t', [-0.99, 40]],
  ['centred-skew-slash', [0.8, 2]],
])('interpolates the %s density to four decimals', (id, shapes) => {
  const grid = evenlySpaced(-5, 5, 401).map(Math.sinh);
  const [quick, exact] = [interpolated(lawOf(id), FOUR_DECIMALS), lawOf(id)].map((law) =>
    law.at(shapes),
  );
  expectWithin(
    grid.map((z) => quick.logDensity(z)),
    grid.map((z) => exact.logDensity(z)),
    5e-4,
  );
});

test.each(LAWS)('interpolates the density and both tails of the $id law', (law) => {
  const shapes = law.shapes.map(({ starts }) => starts.at(-1));
  const [quick, exact] = [interpolated(law, TEN_DECIMALS).at(shapes), law.at(shapes)];
  const grid = [1e-12, 1e-4, 0.1, 0.37, 0.5, 0.8, 0.99, 1 - 1e-10].map(exact.quantile);
  for (const part of ['logDensity', 'logCdf', 'logSurvival'])
    expectWithin(
      grid.map((z) => quick[part](z)),
      grid.map((z) => exact[part](z)),
      1e-9,
    );
});

test('keeps the tails of a narrow law', () => {
  // With λ₃ = 0 and λ₂ = −λ₁, it is symmetric, and its normal factor is nearly flat.
  const { logCdf, logSurvival } = interpolated(lawOf('generalised-skew-normal'), TEN_DECIMALS).at([
    90, -90, 0,
  ]);
  expectWithin([logCdf(0), logCdf(-0.03)], [-Math.LN2, logSurvival(0.03)], 1e-9);
});

test('leaves no mass beyond a hard edge', () => {
  const { logDensity, logCdf, logSurvival } = interpolated(
    lawOf('jones-faddy-limit'),
    TEN_DECIMALS,
  ).at([0.5]);
  expect([logDensity(-1), logCdf(-1), Math.exp(logSurvival(-1))]).toEqual([
    -Infinity,
    -Infinity,
    1,
  ]);
});
