// Vector exp and log for floats, by the methods of ../elementary.ts with shorter series.

import { STRIP } from '../layout';
import { add, broadcast, div, load, max, mul, mulAdd, store, sub } from './vector';

const EXP_SERIES = memory.data<f32>([1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720]);
const LOG_SERIES = memory.data<f32>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7]);

const ONE = memory.data<f32>([1]);
const LOG2_E = memory.data<f32>([<f32>Math.LOG2E]);
const LN2 = memory.data<f32>([<f32>Math.LN2]);
/** 1.5·2²³. */
const ROUNDER = memory.data<f32>([12582912]);
/** The bits of √½. */
const ROOT_HALF = memory.data<u32>([0x3f3504f3]);
/** Products of e⁻⁴⁰ with a few ordinary numbers are not yet subnormal. */
const LEAST_EXPONENT = memory.data<f32>([-40]);

const WHOLE = memory.data(<i32>STRIP, 16);
const REST = memory.data(<i32>STRIP, 16);

function linear(series: usize, index: usize, x: v128): v128 {
  return mulAdd(x, broadcast(series + 4 * index + 4), broadcast(series + 4 * index));
}

export function beginExp(offset: usize, x: v128): void {
  const limited = max(x, broadcast(LEAST_EXPONENT));
  const rounded = mulAdd(limited, broadcast(LOG2_E), broadcast(ROUNDER));
  store(WHOLE + offset, rounded);
  store(REST + offset, sub(limited, mul(sub(rounded, broadcast(ROUNDER)), broadcast(LN2))));
}

export function finishExp(offset: usize): v128 {
  const r = load(REST + offset);
  const r2 = mul(r, r);
  const high = mulAdd(r2, broadcast(EXP_SERIES + 4 * 6), linear(EXP_SERIES, 4, r));
  const series = mulAdd(r2, mulAdd(r2, high, linear(EXP_SERIES, 2, r)), linear(EXP_SERIES, 0, r));
  return i32x4.add(series, i32x4.shl(load(WHOLE + offset), 23));
}

export function beginLog(offset: usize, x: v128): void {
  const one = broadcast(ONE);
  const n = i32x4.shr_s(i32x4.sub(x, broadcast(ROOT_HALF)), 23);
  const m = i32x4.sub(x, i32x4.shl(n, 23));
  store(WHOLE + offset, mul(f32x4.convert_i32x4_s(n), broadcast(LN2)));
  store(REST + offset, div(sub(m, one), add(m, one)));
}

export function finishLog(offset: usize): v128 {
  const s = load(REST + offset);
  const s2 = mul(s, s);
  const series = mulAdd(mul(s2, s2), linear(LOG_SERIES, 2, s2), linear(LOG_SERIES, 0, s2));
  return mulAdd(s, series, load(WHOLE + offset));
}
