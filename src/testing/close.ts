import { expect } from 'vitest';

const flat = (value: unknown) => [value].flat(9) as number[];

/** Numbers, or nested lists of them, each within `tolerance` of its expected value. */
export function expectWithin(actual: unknown, expected: unknown, tolerance: number): void {
  const [found, wanted] = [actual, expected].map(flat);
  expect(found).toHaveLength(wanted.length);
  const misses = wanted.flatMap((value, i) =>
    Math.abs(found[i] - value) <= tolerance ? [] : `[${i}] ${found[i]}, not ${value}`,
  );
  expect(misses, `within ${tolerance}`).toEqual([]);
}

/** As `expectWithin`, with the tolerance as a share of the largest expected entry. */
export function expectRelative(actual: unknown, expected: unknown, tolerance: number): void {
  expectWithin(actual, expected, tolerance * Math.max(...flat(expected).map(Math.abs)));
}
