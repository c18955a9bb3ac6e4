import type { Numbers } from '../../../data/table.ts';
import { spreadOf } from './spread.ts';

const FEWEST_BINS = 24;
const MOST_BINS = 120;

export interface Bins {
  /** One more than there are bins. */
  edges: number[];
  /** Scaled so that all rows, far outliers included, have an area of 1. */
  densities: number[];
}

/** Freedman and Diaconis's width, kept within bounds and rounded to 1, 2 or 5 times a power of ten. */
function binWidth(values: Numbers): number {
  const { near, interquartile, integers, present } = spreadOf(values);
  const span = near[1] - near[0];
  const ideal = (2 * (interquartile || 0)) / Math.cbrt(present || 1);
  const bounded = Math.min(span / FEWEST_BINS, Math.max(span / MOST_BINS, ideal));
  const power = 10 ** Math.floor(Math.log10(bounded));
  const width = power * ([1, 2, 5].find((step) => bounded < 1.5 * step * power) ?? 10);
  // Bins narrower than the spacing of the values would draw a comb.
  return integers ? Math.max(1, width) : width;
}

/** By column, like `knownSpreads`. */
export const knownBins = new WeakMap<Numbers, Bins>();

export function binsOf(values: Numbers): Bins {
  const bins = knownBins.get(values) ?? binRows(values);
  knownBins.set(values, bins);
  return bins;
}

/** With a mask, the part of each bar that its rows make up. */
export function binRows(values: Numbers, mask?: Uint8Array): Bins {
  const { near, integers, present } = spreadOf(values);
  const width = binWidth(values);
  const start = Math.floor(near[0] / width) * width - (integers ? 0.5 : 0);
  // The nudge keeps rounded values that lie on an edge, such as 0.3, in the bin that starts there.
  const binOf = (value: number) => Math.floor((value - start) / width + 1e-9);
  const counts = new Array<number>(binOf(near[1]) + 1).fill(0);
  for (let row = 0; row < values.length; row++) {
    if (mask && !mask[row]) continue;
    const bin = binOf(values[row]);
    if (bin >= 0 && bin < counts.length) counts[bin]++;
  }
  return {
    edges: Array.from({ length: counts.length + 1 }, (_, edge) => start + edge * width),
    densities: counts.map((count) => count / (Math.max(1, present) * width)),
  };
}

/** The histogram of the rows `among` alone, in the bins of all rows; or the part of it that `mask` marks. */
export function binsAmong(values: Numbers, among: Uint8Array, mask = among): Bins {
  let present = 0;
  for (let row = 0; row < values.length; row++)
    if (among[row] && Number.isFinite(values[row])) present++;
  const { edges, densities } = binRows(values, mask);
  const scale = spreadOf(values).present / Math.max(1, present);
  return { edges, densities: densities.map((density) => density * scale) };
}
