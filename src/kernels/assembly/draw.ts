// A Gibbs sampler's stand-in for the E-step: each row's component and half-normal shift are drawn.
// The sheets then say that the row is certainly there, so step 4 adds up its moments as usual.

import {
  ACTIVE,
  ACTIVE_COUNT,
  ALPHA,
  E2,
  E3,
  POSTERIOR,
  PROJECTION,
  SHEET_BYTES,
  STRIP,
} from './layout';
import { activeCount, isDense } from './posterior';

/** What is left of each row's uniform number as the components take their shares. */
const REMAINING = memory.data(<i32>STRIP, 16);

let state: u64 = 0;

export function seedDraws(high: u32, low: u32): void {
  state = wide(high, low);
}

function wide(high: u32, low: u32): u64 {
  return ((<u64>high) << 32) | <u64>low;
}

/** SplitMix64, in (0, 1). */
function uniform(): f64 {
  state += wide(0x9e3779b9, 0x7f4a7c15);
  let x = (state ^ (state >> 30)) * wide(0xbf58476d, 0x1ce4e5b9);
  x = (x ^ (x >> 27)) * wide(0x94d049bb, 0x133111eb);
  return (<f64>(<i64>((x ^ (x >> 31)) >> 12)) + 0.5) / 4503599627370496.0;
}

/** Marsaglia's polar method. */
function normal(): f64 {
  let x: f64;
  let radius: f64;
  do {
    x = 2 * uniform() - 1;
    const y = 2 * uniform() - 1;
    radius = x * x + y * y;
  } while (radius >= 1);
  return x * Math.sqrt((-2 * Math.log(radius)) / radius);
}

/** N(mean, 1) above zero. In the tail, by rejection from the best exponential (Robert 1995). */
function positiveNormal(mean: f64): f64 {
  let value: f64;
  if (mean > 0) {
    do value = mean + normal();
    while (value <= 0);
    return value;
  }
  const rate = (Math.sqrt(mean * mean + 4) - mean) / 2;
  let miss: f64;
  do {
    value = -Math.log(uniform()) / rate;
    miss = value - 1 / rate;
  } while (miss * miss > -2 * Math.log(uniform()));
  return value;
}

/** Writes a byte for each row: its component, drawn from the posteriors in the sheets. */
export function drawLabels(sheets: usize, components: i32, rows: i32, labels: usize): void {
  for (let row: usize = 0; row < <usize>rows; row++) f64.store(REMAINING + 8 * row, uniform());
  for (let g = 0; g < components; g++) {
    const sheet = sheets + <usize>g * SHEET_BYTES;
    const count = activeCount(sheet);
    for (let i: usize = 0; i < count; i++) {
      const offset = isDense(count) ? 8 * i : <usize>i32.load(sheet + ACTIVE + 4 * i);
      const remaining = f64.load(REMAINING + offset);
      if (remaining > 0) i32.store8(labels + (offset >> 3), g);
      f64.store(REMAINING + offset, remaining - f64.load(sheet + POSTERIOR + 8 * i));
    }
  }
}

/** Lists each row under its label alone, with a shift drawn from N(A/α, 1/α²) above zero. */
export function drawShifts(
  sheets: usize,
  components: i32,
  rows: i32,
  labels: usize,
  parameters: usize,
  parameterBytes: usize,
): void {
  for (let g: usize = 0; g < <usize>components; g++) {
    i32.store(sheets + g * SHEET_BYTES + ACTIVE_COUNT, 0);
  }
  for (let row: usize = 0; row < <usize>rows; row++) {
    const g = <usize>i32.load8_u(labels + row);
    const sheet = sheets + g * SHEET_BYTES;
    const alpha = f64.load(parameters + g * parameterBytes + ALPHA);
    const shift = positiveNormal(f64.load(sheet + PROJECTION + 8 * row)) / alpha;
    f64.store(sheet + E2 + 8 * row, shift);
    f64.store(sheet + E3 + 8 * row, shift * shift);

    const place = activeCount(sheet);
    i32.store(sheet + ACTIVE_COUNT, <i32>place + 1);
    i32.store(sheet + ACTIVE + 4 * place, <i32>(8 * row));
    f64.store(sheet + POSTERIOR + 8 * place, 1);
    // An odd list is padded with its last row, which has no weight there.
    if ((place & 1) === 0) {
      i32.store(sheet + ACTIVE + 4 * place + 4, <i32>(8 * row));
      f64.store(sheet + POSTERIOR + 8 * place + 8, 0);
    }
  }
}
