// Two doubles at a time. The build inlines these helpers, so they cost only their instructions.
// single/vector.ts is the twin of this file, for four floats.

/** The rows in a vector, and the bytes of one row's number. */
export const LANES: usize = 2;
export const WIDTH: usize = 8;

/** log 2⁻⁵³: a term this far below the largest cannot change their sum. */
export const NEGLIGIBLE: f64 = -36.74;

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

/** As `gather` and `scatter`, at the offsets that begin at `list`. */
export function gatherListed(base: usize, list: usize): v128 {
  return gather(base, <usize>i32.load(list), <usize>i32.load(list + 4));
}

export function scatterListed(base: usize, list: usize, value: v128): void {
  scatter(base, <usize>i32.load(list), <usize>i32.load(list + 4), value);
}

export function storeOne(address: usize, value: f64): void {
  f64.store(address, value);
}

/** The number at an address, in every lane. */
export function broadcast(address: usize): v128 {
  return v128.load64_splat(address);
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

/** A bit for each lane in which a > b. */
export function lanesAbove(a: v128, b: v128): usize {
  return <usize>i64x2.bitmask(f64x2.gt(a, b));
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

// Totals over many rows are pairs of doubles in either precision.

export function addToTotal(total: v128, value: v128): v128 {
  return add(total, value);
}

export function multiplyTotal(total: v128, value: v128): v128 {
  return mul(total, value);
}
