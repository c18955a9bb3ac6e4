import { E1, E2, E3, PROJECTION } from '../layout';
import { load, max, mul, mulAdd, splat, store } from '../vector';

/**
 * For a half-normal shift, with M = 1/α: e2 = M(A·e1 + τ) and e3 = M(A·e2 + M).
 * Both cancel for very negative A, so they are kept from falling below zero.
 */
export function storeShiftMoments(sheet: usize, row: usize, m: v128, e1: v128, tau: v128): void {
  const a = load(sheet + PROJECTION + row);
  const e2 = max(mul(m, mulAdd(a, e1, tau)), splat(0));
  store(sheet + E1 + row, e1);
  store(sheet + E2 + row, e2);
  store(sheet + E3 + row, max(mul(m, mulAdd(a, e2, m)), splat(0)));
}
