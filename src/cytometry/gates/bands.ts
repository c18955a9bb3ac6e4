/** Bands on the plane of two channels, and the search for those whose overlap best holds some rows. */

import { rangeOf } from '../../numerics/statistics.ts';
import type { Vertex } from './polygon.ts';

const BINS = 200;
/** The bins reach beyond the members by this share of their range. */
export const REACH = 0.25;
const ROUNDS = 3;

/** The rows whose value of slope·(x, y) lies in the bins `first` to `last`. The outermost bins have no end. */
export interface Band {
  slope: Vertex;
  origin: number;
  width: number;
  /** Each row's bin, or −1 where a value is missing. */
  bins: Int16Array;
  first: number;
  last: number;
}

/** It starts open at both ends. The first rows are the members. */
export function bandAlong(x: Float64Array, y: Float64Array, slope: Vertex, members: number): Band {
  const values = x.map((value, i) => slope[0] * value + slope[1] * y[i]);
  const [low, high] = rangeOf(values.subarray(0, members).filter(Number.isFinite));
  const span = high > low ? high - low : 1e-3 * (Math.abs(low) || 1);
  const [origin, width] = [low - REACH * span, ((1 + 2 * REACH) * span) / BINS];
  const bins = new Int16Array(values.length);
  for (let i = 0; i < bins.length; i++) {
    const bin = Math.floor((values[i] - origin) / width);
    bins[i] = Number.isNaN(bin) ? -1 : Math.max(0, Math.min(BINS - 1, bin));
  }
  return { slope, origin, width, bins, first: 0, last: BINS - 1 };
}

/** The part of a convex polygon that lies in the band (Sutherland and Hodgman 1974). */
export function clipped(polygon: Vertex[], { slope, origin, width, first, last }: Band): Vertex[] {
  const along = ([x, y]: Vertex) => (slope[0] * x + slope[1] * y - origin) / width;
  const cut = (points: Vertex[], depth: (point: Vertex) => number) =>
    points.flatMap((point, i): Vertex[] => {
      const next = points[(i + 1) % points.length];
      const [here, there] = [depth(point), depth(next)];
      const kept = here >= 0 ? [point] : [];
      if (here * there >= 0) return kept;
      const between = (j: number) => point[j] + (here / (here - there)) * (next[j] - point[j]);
      return [...kept, [between(0), between(1)]];
    });
  const above = first > 0 ? cut(polygon, (point) => along(point) - first) : polygon;
  return last < BINS - 1 ? cut(above, (point) => last + 1 - along(point)) : above;
}

/**
 * The run of bins with the highest F1 = 2·hits/(held + members). By Dinkelbach's method it is the run with
 * the largest sum of hits − held·F1/2, which one sweep finds.
 */
function bestRun(hits: Float64Array, held: Float64Array, members: number) {
  let best = { first: 0, last: BINS - 1, f1: 0 };
  for (;;) {
    let [start, caught, size, top] = [0, 0, 0, 0];
    let found = best;
    for (let bin = 0; bin < BINS; bin++) {
      if (caught - (best.f1 / 2) * size <= 0) [start, caught, size] = [bin, 0, 0];
      caught += hits[bin];
      size += held[bin];
      const merit = caught - (best.f1 / 2) * size;
      if (merit <= top) continue;
      top = merit;
      found = { first: start, last: bin, f1: (2 * caught) / (size + members) };
    }
    if (found.f1 <= best.f1) return best;
    best = found;
  }
}

/** A side is moved to the middle of the empty stretch beside it, or opened if no row lies beyond. */
function intoGap(held: Float64Array, side: number, step: 1 | -1): number {
  let end = side;
  while (held[end + step] === 0) end += step;
  return held[end + step] === undefined ? end : side + Math.trunc((end - side) / 2);
}

/** The bands that are chosen so far, over rows of which the first are the members. */
export class Sieve {
  readonly members: number;
  private readonly otherWeight: number;
  private readonly bands: Band[] = [];
  private readonly all: Uint32Array;
  private passing: Uint32Array;

  constructor(rows: number, members: number, otherWeight: number) {
    this.members = members;
    this.otherWeight = otherWeight;
    this.all = new Uint32Array(rows).map((_, row) => row);
    this.passing = this.all;
  }

  /** Moves these bands to their best, after those that are chosen, and gives the F1 of them all. */
  tried(bands: Band[]): number {
    return this.settle(bands, this.passing).f1;
  }

  /** The earlier bands move too, since the new ones may now do some of their work. */
  add(bands: Band[]): number {
    this.bands.push(...bands);
    const { f1, misses } = this.settle(this.bands, this.all);
    this.passing = this.all.filter((row) => misses[row] === 0);
    return f1;
  }

  private settle(bands: Band[], rows: Uint32Array) {
    const misses = new Int8Array(rows.length);
    const count = ({ bins, first, last }: Band, change: number) => {
      for (let i = 0; i < rows.length; i++)
        if (bins[rows[i]] < first || bins[rows[i]] > last) misses[i] += change;
    };
    for (const band of bands) count(band, 1);
    let f1 = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const before = f1;
      for (const band of bands) {
        count(band, -1);
        f1 = this.move(band, rows, misses);
        count(band, 1);
      }
      if (f1 === before) break;
    }
    return { f1, misses };
  }

  private move(band: Band, rows: Uint32Array, misses: Int8Array): number {
    const [hits, held] = [new Float64Array(BINS), new Float64Array(BINS)];
    for (let i = 0; i < rows.length; i++) {
      const bin = band.bins[rows[i]];
      if (misses[i] > 0 || bin < 0) continue;
      if (rows[i] < this.members) hits[bin]++;
      held[bin] += rows[i] < this.members ? 1 : this.otherWeight;
    }
    const { first, last, f1 } = bestRun(hits, held, this.members);
    band.first = intoGap(held, first, -1);
    band.last = intoGap(held, last, 1);
    return f1;
  }
}
