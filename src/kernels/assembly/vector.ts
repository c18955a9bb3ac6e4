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
