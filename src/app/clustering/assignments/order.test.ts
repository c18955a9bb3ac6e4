import { expect, test } from 'vitest';
import { orderRows } from './order.ts';

test('ties keep their order and missing keys go last, in both directions', () => {
  const keys = [2, Number.NaN, 1, 2, Number.NaN, -3];
  expect([...orderRows(keys, false)]).toEqual([5, 2, 0, 3, 1, 4]);
  expect([...orderRows(keys, true)]).toEqual([0, 3, 2, 5, 1, 4]);
});
