import type { Numbers } from '../../../data/table.ts';
import type { Range } from '../range.ts';

const QUANTILE_SAMPLE = 20_000;
/** A value is far out if it lies this many times the width of the central 98% beyond that part. */
const FENCE = 3;
const PADDING = 0.04;

export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

export interface Spread {
  /** How many values are not missing. */
  present: number;
  whole: Range;
  /** Without the far values, which would squeeze all others into a corner of the plot. */
  near: Range;
  farRows: number[];
  interquartile: number;
  integers: boolean;
}

/** By column. The worker fills it ahead of time for long ones: see `summarised`. */
export const knownSpreads = new WeakMap<Numbers, Spread>();

export function spreadOf(values: Numbers): Spread {
  const spread = knownSpreads.get(values) ?? measure(values);
  knownSpreads.set(values, spread);
  return spread;
}

/** With a little room at both ends. */
export function padded([low, high]: Range): Range {
  return [low - PADDING * (high - low), high + PADDING * (high - low)];
}

function measure(values: Numbers): Spread {
  let present = 0;
  for (let row = 0; row < values.length; row++) if (Number.isFinite(values[row])) present++;
  // The stride counts only the values that are there, since a gate may leave very few.
  const stride = Math.ceil(present / QUANTILE_SAMPLE);
  const taken: number[] = [];
  for (let row = 0, due = 1; row < values.length; row++) {
    if (!Number.isFinite(values[row]) || --due > 0) continue;
    taken.push(values[row]);
    due = stride;
  }
  const sorted = Float64Array.from(taken).sort();
  const low = quantile(sorted, 0.01);
  const high = quantile(sorted, 0.99);
  const reach = high > low ? FENCE * (high - low) : Infinity;

  const whole: Range = [Infinity, -Infinity];
  const near: Range = [Infinity, -Infinity];
  const farRows: number[] = [];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!Number.isFinite(value)) continue;
    extend(whole, value);
    if (value < low - reach || value > high + reach) farRows.push(row);
    else extend(near, value);
  }
  return {
    present,
    whole: withWidth(whole),
    near: withWidth(near),
    farRows,
    interquartile: quantile(sorted, 0.75) - quantile(sorted, 0.25),
    integers: sorted.every(Number.isInteger),
  };
}

function extend(range: Range, value: number) {
  if (value < range[0]) range[0] = value;
  if (value > range[1]) range[1] = value;
}

/** A constant or empty column still needs an axis. */
function withWidth([low, high]: Range): Range {
  if (low < high) return [low, high];
  return low === high ? [low - 1, high + 1] : [0, 1];
}
