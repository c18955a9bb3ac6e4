import { expect, test } from 'vitest';
import { markedRows, orderRows } from './order.ts';

test('ties keep their order and missing keys go last, in both directions', () => {
  const keys = [2, Number.NaN, 1, 2, Number.NaN, -3];
  expect([...orderRows(keys, false)]).toEqual([5, 2, 0, 3, 1, 4]);
  expect([...orderRows(keys, true)]).toEqual([0, 3, 2, 5, 1, 4]);
});

test('marked rows keep the order that they are given', () => {
  const mask = Uint8Array.of(1, 0, 1, 1);
  expect([...markedRows(mask, 3)]).toEqual([0, 2, 3]);
  expect([...markedRows(mask, 3, Uint32Array.of(3, 1, 0, 2))]).toEqual([3, 0, 2]);
});
