import { expect, test } from 'vitest';
import { expectLaw } from '../testing/mixtures.ts';
import { createRandom, drawIndex, sampleIndices } from './random.ts';
import { gammaCdf, logNormalCdf } from './special.ts';
import { tabulate } from './vector.ts';

test.each([
  ['uniform', undefined, (x) => x],
  ['normal', undefined, (x) => Math.exp(logNormalCdf(x))],
  ['gamma', 0.25, (x) => gammaCdf(x, 0.25)],
  ['gamma', 7, (x) => gammaCdf(x, 7)],
])('%s draws (%s) follow their law', (name, shape, cdf) => {
  const random = createRandom(1);
  expectLaw(tabulate(20_000, () => cdf(random[name](shape))));
});

test('a seed repeats, and other seeds and streams differ', () => {
  const firsts = [[1], [1], [2], [1 + 2 ** 32], [1, 0], [1, 1], [1, 0, 1]].map((key) =>
    createRandom(...key).uniform(),
  );
  expect(firsts[0]).toBe(firsts[1]);
  expect(new Set(firsts).size).toBe(firsts.length - 1);
});

test('a sample has no repeats, and is even over a huge range', () => {
  expect([...sampleIndices(9, 20, createRandom(1)).sort()]).toEqual(tabulate(9, (i) => i));
  expectLaw(Array.from(sampleIndices(1e9, 5000, createRandom(1)), (i) => i / 1e9));
});

test('indices are drawn by weight', () => {
  const random = createRandom(1);
  const draws = tabulate(10_000, () => drawIndex([1, 0, 3], random));
  expect(draws).not.toContain(1);
  expect(draws.filter((i) => i === 2).length / draws.length).toBeCloseTo(0.75, 1);
});
