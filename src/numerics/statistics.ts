/** Plain summaries of a list of numbers. */
import { sum, tabulate, type Vector } from './vector.ts';

export const meanOf = (values: ArrayLike<number>): number => sum(values) / values.length;

/** With the divisor n − 1. */
export function deviationOf(values: ArrayLike<number>): number {
  const mean = meanOf(values);
  return Math.sqrt(
    sum(Float64Array.from(values).map((value) => (value - mean) ** 2)) / (values.length - 1),
  );
}

/** Between the order statistics, as R's default does. For one share of a long column, `quantile` is quicker. */
export function quantilesOf(values: ArrayLike<number>, shares: Vector): Vector {
  const sorted = Float64Array.from(values).sort();
  return shares.map((share) => {
    const place = share * (sorted.length - 1);
    const below = Math.floor(place);
    return place === below
      ? sorted[below]
      : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  });
}

export const medianOf = (values: ArrayLike<number>): number => quantilesOf(values, [0.5])[0];

/** The middle 80% of a normal law, in standard deviations. */
export const NORMAL_SPREAD = 2.563;

/** The width of the middle 80%, which wild values leave alone; or with many ties, the standard deviation. */
export function robustSpread(values: ArrayLike<number>): number {
  const [low, high] = quantilesOf(values, [0.1, 0.9]);
  return high - low || deviationOf(values);
}

export function rangeOf(values: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** Each value less the one before it. */
export const changesIn = (values: Vector): Vector =>
  values.slice(1).map((value, i) => value - values[i]);

/** Up to `most` of so many rows, evenly spaced. */
export function evenRows(rows: number, most: number): Uint32Array {
  const kept = Math.min(rows, most);
  return new Uint32Array(kept).map((_, i) => Math.floor((i * rows) / kept));
}

/** `count` numbers in even steps, both ends included. */
export function evenlySpaced(low: number, high: number, count: number): Vector {
  return tabulate(count, (i) => low + ((high - low) * i) / (count - 1));
}
