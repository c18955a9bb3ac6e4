// Two doubles at a time. The build inlines these helpers, so they cost only their instructions.

export function load(address: usize): v128 {
  return v128.load(address);
}

export function store(address: usize, value: v128): void {
  v128.store(address, value);
}

/** The doubles at two byte offsets from `base`. */
export function gather(base: usize, first: usize, second: usize): v128 {
  return v128.load64_lane(base + second, v128.load64_zero(base + first), 1);
}

export function scatter(base: usize, first: usize, second: usize, value: v128): void {
  v128.store64_lane(base + first, value, 0);
  v128.store64_lane(base + second, value, 1);
}

export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a·b + c, rounded twice: a fused instruction would not give the same bits on every machine. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

export function sqrt(a: v128): v128 {
  return f64x2.sqrt(a);
}

/** The larger of each pair; a NaN in `a` is kept. */
export function max(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function min(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

export function choose(mask: v128, ifSet: v128, otherwise: v128): v128 {
  return v128.bitselect(ifSet, otherwise, mask);
}

export function first(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function second(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

export function firstOfEach(a: v128, b: v128): v128 {
  return i64x2.shuffle(a, b, 0, 2);
}

export function secondOfEach(a: v128, b: v128): v128 {
  return i64x2.shuffle(a, b, 1, 3);
}

export function accumulate(address: usize, value: v128): void {
  store(address, add(load(address), value));
}

const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;

/** eˣ for −708 ≤ x ≤ 709: x = n·ln 2 + r, and Taylor's series for |r| ≤ ½ ln 2. */
export function exp(x: v128): v128 {
  // Adding 1.5·2⁵² rounds to an integer, which is then the low bits of the sum.
  const rounder = splat(6755399441055744.0);
  const shifted = mulAdd(x, splat(Math.LOG2E), rounder);
  const n = sub(shifted, rounder);
  const r = sub(sub(x, mul(n, splat(LN2_HIGH))), mul(n, splat(LN2_LOW)));
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const low = mulAdd(r2, mulAdd(r, splat(1.0 / 6), splat(0.5)), add(r, splat(1)));
  const middle = mulAdd(
    r2,
    mulAdd(r, splat(1.0 / 5040), splat(1.0 / 720)),
    mulAdd(r, splat(1.0 / 120), splat(1.0 / 24)),
  );
  const high = mulAdd(
    r2,
    mulAdd(r, splat(1.0 / 39916800), splat(1.0 / 3628800)),
    mulAdd(r, splat(1.0 / 362880), splat(1.0 / 40320)),
  );
  const series = mulAdd(r4, mulAdd(r4, mulAdd(r4, splat(1.0 / 479001600), high), middle), low);
  return i64x2.add(series, i64x2.shl(shifted, 52));
}

/** eˣ for any x ≤ 0. What would be subnormal, and so slow, is e⁻³⁰⁰ instead. */
export function expNegative(x: v128): v128 {
  return exp(max(x, splat(-300)));
}

/** log x for x > 0: x = 2ⁿ·m with m near 1, and log m = 2·artanh s for s = (m − 1)/(m + 1). */
export function log(x: v128): v128 {
  // The offset is 1 − √½ in bits: it makes the exponent step up at √2 rather than at 2.
  const exponent = i64x2.shr_u(i64x2.add(x, i64x2.splat(0x00095f619980c433)), 52);
  const m = i64x2.sub(i64x2.add(x, splat(1)), i64x2.shl(exponent, 52));
  const n = sub(v128.or(exponent, splat(4503599627370496.0)), splat(4503599627370496.0 + 1023));
  const s = div(sub(m, splat(1)), add(m, splat(1)));
  const s2 = mul(s, s);
  const s4 = mul(s2, s2);
  const s8 = mul(s4, s4);
  const low = mulAdd(
    s4,
    mulAdd(s2, splat(2.0 / 7), splat(0.4)),
    mulAdd(s2, splat(2.0 / 3), splat(2)),
  );
  const middle = mulAdd(
    s4,
    mulAdd(s2, splat(2.0 / 15), splat(2.0 / 13)),
    mulAdd(s2, splat(2.0 / 11), splat(2.0 / 9)),
  );
  const high = mulAdd(s2, splat(2.0 / 19), splat(2.0 / 17));
  return mulAdd(n, splat(Math.LN2), mul(s, mulAdd(s8, mulAdd(s8, high, middle), low)));
}
