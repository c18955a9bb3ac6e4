import { countMarked } from '../../../cytometry/preparation/margins.ts';
import { type Transform, transformed } from '../../../cytometry/transforms/transform.ts';
import { present } from '../../../data/sample.ts';
import type { Numbers } from '../../../data/table.ts';
import { sampleKept } from '../figures/sample.ts';

/** Few enough to be transformed again for every frame of a moving slider. */
const SAMPLE_ROWS = 20_000;
const MOST_BINS = 120;
/** This share at either end is piled on the edge, so that a stray value does not set the scale. */
const TAIL = 0.0005;

export function sampleGate(mask: Uint8Array, rows = SAMPLE_ROWS): number[] {
  return sampleKept({ mask, count: countMarked(mask) }, rows);
}

export function sortedSample(values: Numbers, rows: number[]): Numbers {
  return present(Float64Array.from(rows, (row) => values[row])).sort();
}

export interface Histogram {
  range: [number, number];
  counts: number[];
  /** How many values the transform cannot take. */
  lost: number;
}

/** Transforms keep the order of values, so those of a sorted sample stay sorted. A `part` is counted on the axis of all. */
export function histogramOf(sorted: Numbers, transform: Transform, part?: Numbers): Histogram {
  const values = present(transformed(sorted, transform));
  const tail = Math.floor(TAIL * values.length);
  const [low = 0, high = 0] = [values.at(tail), values.at(-1 - tail)];
  const range: Histogram['range'] = high > low ? [low, high] : [low - 1, high + 1];
  const counted = part ? present(transformed(part, transform)) : values;
  const bins = Math.min(MOST_BINS, Math.ceil(1.5 * Math.sqrt(counted.length + 1)));
  const counts = new Array<number>(bins).fill(0);
  for (const value of counted) {
    const bin = Math.floor((bins * (value - range[0])) / (range[1] - range[0]));
    counts[Math.max(0, Math.min(bins - 1, bin))]++;
  }
  return { range, counts, lost: sorted.length - values.length };
}
