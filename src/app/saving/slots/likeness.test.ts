import { expect, test } from 'vitest';
import { haveSameBytes, isAlike } from './likeness.ts';

test('work is alike whatever storing did to it, and however long it took', () => {
  const live = { values: Float64Array.of(Number.NaN, -0), tab: undefined, fit: { seconds: 1 } };
  expect(isAlike(live, { fit: { seconds: 2 }, values: [Number.NaN, 0] })).toBe(true);
});

test.each([
  [{ a: [1, 2] }, { a: [1, 2, 3] }],
  [{ a: 1 }, { a: 1, b: null }],
  [{ a: [] }, { a: {} }],
  [{ a: '1' }, { a: 1 }],
])('%j differs from %j', (a, b) => {
  expect([isAlike(a, b), isAlike(b, a)]).toEqual([false, false]);
});

test('files of one size differ by their last byte', async () => {
  const ending = (last: string) => new Blob([new Uint8Array(5e6), last]);
  expect(await haveSameBytes(ending('a'), ending('a'))).toBe(true);
  expect(await haveSameBytes(ending('a'), ending('b'))).toBe(false);
});
