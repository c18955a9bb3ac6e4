// Vector exp and log, good to a few units in the last place.
// Each comes in two stages, for two loops over a strip: in one loop, its long chain of dependent
// steps leaves the processor half idle.
// Their constants are read from memory: V8 spends three instructions on each literal, every time.

import { PAIR, STRIP } from './layout';
import { add, broadcast, div, load, max, mul, mulAdd, store, sub } from './vector';

/** 1/n!, from n = 0. */
const EXP_SERIES = memory.data<f64>([
  1,
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
  1.0 / 479001600,
]);
/** 2/(2n + 1), from n = 0. */
const LOG_SERIES = memory.data<f64>([
  2,
  2.0 / 3,
  2.0 / 5,
  2.0 / 7,
  2.0 / 9,
  2.0 / 11,
  2.0 / 13,
  2.0 / 15,
  2.0 / 17,
  2.0 / 19,
]);

const ONE = memory.data<f64>([1]);
const LOG2_E = memory.data<f64>([1.4426950408889634]);
const LN2 = memory.data<f64>([0.6931471805599453]);
/** ln 2 in two parts, the first so short that its multiples are exact. */
const LN2_HIGH = memory.data<f64>([0.6931471803691238]);
const LN2_LOW = memory.data<f64>([1.9082149292705877e-10]);
/** Adding 1.5·2⁵² rounds to an integer, which is then the low bits of the sum. */
const ROUNDER = memory.data<f64>([6755399441055744.0]);
/** 2⁵², whose low bits can take an exponent, and the same with the exponent's bias added. */
const HOLDER = memory.data<f64>([4503599627370496.0]);
const BIASED_HOLDER = memory.data<f64>([4503599627371519.0]);
/** The bits of 1 less those of √½. Added to a number, they make its exponent step up at √2. */
const ROOT_OFFSET = memory.data<u32>([0x9980c433, 0x00095f61], 8);

/** Anything below e⁻³⁰⁰ is taken as that, since subnormal products would be very slow. */
const LEAST_EXPONENT = memory.data<f64>([-300]);

/** What the first stage leaves for the second. */
const WHOLE = memory.data(<i32>(STRIP + PAIR), 16);
const REST = memory.data(<i32>(STRIP + PAIR), 16);

/** c₀ + c₁x, for the coefficients from `index` on. */
function linear(series: usize, index: usize, x: v128): v128 {
  return mulAdd(x, broadcast(series + 8 * index + 8), broadcast(series + 8 * index));
}

/** Estrin's scheme, whose short chains keep several multipliers busy. */
function cubic(series: usize, index: usize, x: v128, x2: v128): v128 {
  return mulAdd(x2, linear(series, index + 2, x), linear(series, index, x));
}

// eˣ = 2ⁿ·eʳ, where x = n·ln 2 + r and |r| ≤ ½ ln 2.

function roundedPower(x: v128): v128 {
  return mulAdd(x, broadcast(LOG2_E), broadcast(ROUNDER));
}

function expRemainder(x: v128, rounded: v128): v128 {
  const n = sub(rounded, broadcast(ROUNDER));
  return sub(sub(x, mul(n, broadcast(LN2_HIGH))), mul(n, broadcast(LN2_LOW)));
}

function expSeries(r: v128, rounded: v128): v128 {
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const high = mulAdd(r4, broadcast(EXP_SERIES + 8 * 12), cubic(EXP_SERIES, 8, r, r2));
  const series = mulAdd(
    r4,
    mulAdd(r4, high, cubic(EXP_SERIES, 4, r, r2)),
    cubic(EXP_SERIES, 0, r, r2),
  );
  return i64x2.add(series, i64x2.shl(rounded, 52));
}

/** Readies eˣ, for x ≤ 0, at an offset in the strip. `finishExp` gives it. */
export function beginExp(offset: usize, x: v128): void {
  const limited = max(x, broadcast(LEAST_EXPONENT));
  const rounded = roundedPower(limited);
  store(WHOLE + offset, rounded);
  store(REST + offset, expRemainder(limited, rounded));
}

export function finishExp(offset: usize): v128 {
  return expSeries(load(REST + offset), load(WHOLE + offset));
}

// log x = n·ln 2 + 2·artanh s, where x = 2ⁿ·m with m near 1, and s = (m − 1)/(m + 1).

/** Readies log x, for x > 0, at an offset in the strip. `finishLog` gives it. */
export function beginLog(offset: usize, x: v128): void {
  const one = broadcast(ONE);
  const exponent = i64x2.shr_u(i64x2.add(x, broadcast(ROOT_OFFSET)), 52);
  const m = i64x2.sub(i64x2.add(x, one), i64x2.shl(exponent, 52));
  const n = sub(v128.or(exponent, broadcast(HOLDER)), broadcast(BIASED_HOLDER));
  store(WHOLE + offset, mul(n, broadcast(LN2)));
  store(REST + offset, div(sub(m, one), add(m, one)));
}

export function finishLog(offset: usize): v128 {
  const s = load(REST + offset);
  const s2 = mul(s, s);
  const s4 = mul(s2, s2);
  const s8 = mul(s4, s4);
  const high = mulAdd(s8, linear(LOG_SERIES, 8, s2), cubic(LOG_SERIES, 4, s2, s4));
  return mulAdd(s, mulAdd(s8, high, cubic(LOG_SERIES, 0, s2, s4)), load(WHOLE + offset));
}

/** Both stages at once, in a place of its own past the strip. */
export function log(x: v128): v128 {
  beginLog(STRIP, x);
  return finishLog(STRIP);
}
