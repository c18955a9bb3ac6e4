import { cbrt } from '../../numerics/elementary.ts';
import { quantile } from '../../numerics/quantile.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';
import type { Numbers } from '../table.ts';

/** The share of rows, at either end, that a range leaves out. */
const TAIL = 0.01;
/** Room beyond the histograms' range, as a share of it, in which the tails can fade. */
const PADDING = 0.12;

type Interval = [number, number];

/** Each row's group, from 1, and the rows in each group. Rows of group 0 are passed over. */
export interface Groups {
  cluster: Uint16Array;
  sizes: number[];
}

/** One column before and after its transform. They may be the same array. */
export interface Measurements {
  original: Numbers;
  transformed: Numbers;
}

/** Equal bins on the transformed scale. */
export interface Bins {
  range: Interval;
  count: number;
}

/** The transformed values of all groups together. */
export interface Spread {
  mean: number;
  deviation: number;
  /** From the 1st to the 99th percentile. */
  range: Interval;
}

/** One group in one column. The medians are NaN where all its cells are missing. */
export interface GroupProfile {
  median: number;
  transformedMedian: number;
  /** Rows per bin. Values beyond the bins count in the outermost. */
  histogram: number[];
}

export interface ColumnProfile {
  spread: Spread;
  bins: Bins;
  groups: GroupProfile[];
}

/** Copies the values that are not missing, group after group. `parts` are views of `all`. */
function gather(values: Numbers, { cluster, sizes }: Groups) {
  const all = new Float64Array(sum(sizes));
  const starts = sizes.map((_, group) => sum(sizes.slice(0, group)));
  const ends = Uint32Array.from(starts);
  for (let row = 0; row < cluster.length; row++) {
    if (cluster[row] > 0 && !Number.isNaN(values[row])) all[ends[cluster[row] - 1]++] = values[row];
  }
  let filled = 0;
  const parts = starts.map((start, group) => {
    const first = filled;
    all.copyWithin(first, start, ends[group]);
    filled += ends[group] - start;
    return all.subarray(first, filled);
  });
  return { parts, all: all.subarray(0, filled) };
}

function bulkOf(values: Float64Array): Interval {
  return [quantile(values, TAIL), quantile(values, 1 - TAIL)];
}

/** Bins that take in the bulk of every group, however rare, and are fewer for fewer rows. */
function binsFor(parts: Float64Array[], rows: number): Bins {
  const ends = parts.filter(({ length }) => length > 0).flatMap(bulkOf);
  const [low, high] = ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 0];
  const room = PADDING * (high - low || Math.abs(low) || 1);
  const count = Math.min(96, Math.max(16, Math.round(4 * cbrt(rows))));
  return { range: [low - room, high + room], count };
}

function histogramOf(values: Float64Array, { range: [low, high], count }: Bins): number[] {
  const counts = new Uint32Array(count);
  const perUnit = count / (high - low);
  for (let i = 0; i < values.length; i++) {
    counts[Math.max(0, Math.min(count - 1, Math.floor((values[i] - low) * perUnit)))]++;
  }
  return [...counts];
}

function spreadOf(values: Float64Array): Spread {
  const mean = meanOf(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
  const deviation = Math.sqrt(squares / Math.max(1, values.length - 1));
  return { mean, deviation, range: bulkOf(values) };
}

/** Every row counts. Give the `bins` of an earlier profile to compare other groups with it. */
export function profileColumn(column: Measurements, groups: Groups, given?: Bins): ColumnProfile {
  const { parts, all } = gather(column.transformed, groups);
  // Transforming a median back would be wrong for an even count, where it is a mean of two values.
  const originals =
    column.original === column.transformed ? parts : gather(column.original, groups).parts;
  const bins = given ?? binsFor(parts, all.length);
  const profiles = parts.map((part, group) => ({
    median: quantile(originals[group], 0.5),
    transformedMedian: quantile(part, 0.5),
    histogram: histogramOf(part, bins),
  }));
  // Last, since it mixes the groups' values.
  return { bins, groups: profiles, spread: spreadOf(all) };
}
