import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { marginalOf, mixingOf, thinned } from './chains.ts';

/** Four stationary AR(1) chains, each standard normal at every step. */
function autoregressive(rho: number, length: number): number[][] {
  return tabulate(4, (chain) => {
    const random = createRandom(2, chain);
    let value = random.normal();
    return tabulate(length, () => {
      value = rho * value + Math.sqrt(1 - rho ** 2) * random.normal();
      return value;
    });
  });
}

test.each([0, 0.5, 0.9])('N draws with correlation %f are worth N(1 − ρ)/(1 + ρ)', (rho) => {
  const { rHat, effectiveDraws } = mixingOf(autoregressive(rho, 10_000));
  expectRelative(effectiveDraws, (40_000 * (1 - rho)) / (1 + rho), 0.15);
  expectWithin(rHat, 1, 0.01);
});

test('summarises a standard normal', () => {
  const { median, deviation, interval } = marginalOf(autoregressive(0, 10_000));
  expectWithin([median, deviation, interval], [0, 1, -1.96, 1.96], 0.04);
});

// Either way, four of the eight halves lie at 0 and four at 1, so their means have variance 2/7.
test.each([
  ['chains that disagree', (chain: number) => chain % 2],
  ['chains that all drift', (_: number, draw: number) => Number(draw >= 2000)],
])('R-hat finds %s', (_, shift) => {
  const chains = autoregressive(0, 4000).map((own, c) =>
    own.map((value, i) => value + shift(c, i)),
  );
  const { rHat, effectiveDraws } = mixingOf(chains);
  expectWithin(rHat, Math.sqrt(1 + 2 / 7), 0.02);
  expect(effectiveDraws).toBeLessThan(100);
});

test('depends on the ranks alone, so tails without moments do no harm', () => {
  const chains = autoregressive(0.5, 500);
  expect(mixingOf(chains.map((own) => own.map((value) => Math.exp(value ** 3))))).toEqual(
    mixingOf(chains),
  );
});

test('does not believe chains that never move', () => {
  expect(mixingOf([1, 1].map((value) => tabulate(50, () => value)))).toEqual({
    rHat: Infinity,
    effectiveDraws: 1,
  });
});

test('thins evenly', () => {
  expect(thinned([5, 6, 7, 8, 9, 10, 11], 3)).toEqual({ x: [3, 6], y: [7, 10] });
});
