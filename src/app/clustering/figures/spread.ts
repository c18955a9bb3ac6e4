import type { Numbers } from '../../../data/table.ts';
import { memoWeakly } from '../../memo.ts';
import type { Range } from '../../plot/figure.ts';

const QUANTILE_SAMPLE = 20_000;
/** A value is far out if it lies this many times the width of the central 98% beyond that part. */
const FENCE = 3;

export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

export interface Spread {
  whole: Range;
  /** Without the far values, which would squeeze all others into a corner of the plot. */
  near: Range;
  farRows: number[];
  interquartile: number;
  integers: boolean;
}

export const spreadOf = memoWeakly((values: Numbers): Spread => {
  const stride = Math.ceil(values.length / QUANTILE_SAMPLE);
  const taken: number[] = [];
  for (let row = 0; row < values.length; row += stride) {
    if (Number.isFinite(values[row])) taken.push(values[row]);
  }
  const sorted = Float64Array.from(taken).sort();
  const [low, high] = [quantile(sorted, 0.01), quantile(sorted, 0.99)];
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
    whole: withWidth(whole),
    near: withWidth(near),
    farRows,
    interquartile: quantile(sorted, 0.75) - quantile(sorted, 0.25),
    integers: sorted.every(Number.isInteger),
  };
});

function extend(range: Range, value: number) {
  if (value < range[0]) range[0] = value;
  if (value > range[1]) range[1] = value;
}

/** A constant or empty column still needs an axis. */
function withWidth([low, high]: Range): Range {
  if (low < high) return [low, high];
  return low === high ? [low - 1, high + 1] : [0, 1];
}
