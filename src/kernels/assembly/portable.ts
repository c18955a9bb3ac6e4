// AssemblyScript's own elementary functions, as a module for ../../numerics/elementary.ts.

export function acos(x: f64): f64 {
  return Math.acos(x);
}

export function asinh(x: f64): f64 {
  return Math.asinh(x);
}

/** Twice as fast as `asinh`, which is left the small values, where this form loses digits. */
export function quickAsinh(x: f64): f64 {
  const size = abs(x);
  return size > 0.1 && size < 1e150
    ? copysign(Math.log(size + sqrt(size * size + 1)), x)
    : asinh(x);
}

export const BATCH_LENGTH = 2048;
export const BATCH = memory.data(8 * BATCH_LENGTH, 8);

/** `quickAsinh` of x/divisor, for the first values of the batch and in their place. An infinity gives NaN. */
export function quickAsinhOfBatch(length: i32, divisor: f64): void {
  for (let at = BATCH; at < BATCH + 8 * length; at += 8) store<f64>(at, load<f64>(at) / divisor);
  for (let at = BATCH; at < BATCH + 8 * length; at += 8) {
    const value = quickAsinh(load<f64>(at));
    store<f64>(at, select(value, NaN, abs(value) < Infinity));
  }
}

export function atanh(x: f64): f64 {
  return Math.atanh(x);
}

export function cbrt(x: f64): f64 {
  return Math.cbrt(x);
}

export function cos(x: f64): f64 {
  return Math.cos(x);
}

export function cosh(x: f64): f64 {
  return Math.cosh(x);
}

export function exp(x: f64): f64 {
  return Math.exp(x);
}

export function expm1(x: f64): f64 {
  return Math.expm1(x);
}

export function log(x: f64): f64 {
  return Math.log(x);
}

export function log10(x: f64): f64 {
  return Math.log10(x);
}

export function log1p(x: f64): f64 {
  return Math.log1p(x);
}

export function log2(x: f64): f64 {
  return Math.log2(x);
}

export function sin(x: f64): f64 {
  return Math.sin(x);
}

export function sinh(x: f64): f64 {
  return Math.sinh(x);
}

export function tanh(x: f64): f64 {
  return Math.tanh(x);
}

export function atan2(y: f64, x: f64): f64 {
  return Math.atan2(y, x);
}

export function pow(x: f64, y: f64): f64 {
  // biome-ignore lint/style/useExponentiationOperator: this names the function that is exported
  return Math.pow(x, y);
}
