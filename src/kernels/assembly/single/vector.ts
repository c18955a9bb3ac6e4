// Four floats at a time: the twin of ../vector.ts.

export { load, store } from '../vector';

export const LANES: usize = 4;
export const WIDTH: usize = 4;

/** log 2⁻²⁴. */
export const NEGLIGIBLE: f64 = -16.64;

function listed(base: usize, list: usize, lane: usize): usize {
  return base + <usize>i32.load(list + 4 * lane);
}

export function gatherListed(base: usize, list: usize): v128 {
  let lanes = v128.load32_zero(listed(base, list, 0));
  lanes = v128.load32_lane(listed(base, list, 1), lanes, 1);
  lanes = v128.load32_lane(listed(base, list, 2), lanes, 2);
  return v128.load32_lane(listed(base, list, 3), lanes, 3);
}

export function scatterListed(base: usize, list: usize, value: v128): void {
  v128.store32_lane(listed(base, list, 0), value, 0);
  v128.store32_lane(listed(base, list, 1), value, 1);
  v128.store32_lane(listed(base, list, 2), value, 2);
  v128.store32_lane(listed(base, list, 3), value, 3);
}

export function storeOne(address: usize, value: f64): void {
  f32.store(address, <f32>value);
}

export function broadcast(address: usize): v128 {
  return v128.load32_splat(address);
}

export function splat(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function max(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function min(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

export function sqrt(a: v128): v128 {
  return f32x4.sqrt(a);
}

export function lanesAbove(a: v128, b: v128): usize {
  return <usize>i32x4.bitmask(f32x4.gt(a, b));
}

export function accumulate(address: usize, value: v128): void {
  v128.store(address, add(v128.load(address), value));
}

function lowDoubles(value: v128): v128 {
  return f64x2.promote_low_f32x4(value);
}

function highDoubles(value: v128): v128 {
  return lowDoubles(i64x2.shuffle(value, value, 1, 1));
}

export function addToTotal(total: v128, value: v128): v128 {
  return f64x2.add(total, f64x2.add(lowDoubles(value), highDoubles(value)));
}

export function multiplyTotal(total: v128, value: v128): v128 {
  return f64x2.mul(total, f64x2.mul(lowDoubles(value), highDoubles(value)));
}
