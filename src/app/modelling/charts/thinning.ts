/** Which of very many points to draw. Each function returns their places, in order. */
import { rangeOf } from '../../../numerics/statistics.ts';
import type { Range } from '../../plot/range.ts';

const CELLS_ACROSS = 48;

/** Those within a zoom. A line also needs the neighbours that lead out of the frame. */
export function placesWithin(x: number[], window: Range | undefined, neighbours = false): number[] {
  const all = [...x.keys()];
  if (!window) return all;
  const low = Math.min(...window);
  const high = Math.max(...window);
  const reach = neighbours ? 1 : 0;
  return all.filter((i) => {
    const near = [x[i - reach] ?? x[i], x[i], x[i + reach] ?? x[i]];
    return !(Math.max(...near) < low || Math.min(...near) > high);
  });
}

function cellsAlong(values: number[], places: number[]): (i: number) => number {
  const [low, high] = rangeOf(places.map((i) => values[i]));
  return (i) => Math.round(((CELLS_ACROSS - 1) * (values[i] - low)) / (high - low || 1));
}

/** About `most` at even steps, which keeps the density, and one from each cell of a grid, which keeps outliers. */
export function thinPoints(x: number[], y: number[], places: number[], most: number): number[] {
  if (places.length <= most) return places;
  const finite = places.filter((i) => Number.isFinite(x[i] + y[i]));
  const across = cellsAlong(x, finite);
  const up = cellsAlong(y, finite);
  const seen = new Set<number>();
  // Steps of the golden ratio fall in with no period that the rows may have.
  const isDrawn = (k: number) => (k * 0.6180339887) % 1 < most / finite.length;
  return finite.filter((i, k) => {
    const cell = across(i) * CELLS_ACROSS + up(i);
    const isFirst = !seen.has(cell);
    seen.add(cell);
    return isFirst || isDrawn(k);
  });
}

/** The ends, and of each short stretch its lowest, its highest and its first gap, so that no spike is lost. */
export function thinLine(low: number[], high: number[], places: number[], most: number): number[] {
  if (places.length <= most) return places;
  const length = Math.ceil((2 * places.length) / most);
  const kept = new Set([places[0], places[places.length - 1]]);
  for (let from = 0; from < places.length; from += length) {
    const stretch = places.slice(from, from + length);
    const gap = stretch.find((i) => Number.isNaN(low[i] + high[i]));
    const known = stretch.filter((i) => !Number.isNaN(low[i] + high[i]));
    if (gap !== undefined) kept.add(gap);
    if (known.length === 0) continue;
    kept.add(known.reduce((a, b) => (low[b] < low[a] ? b : a)));
    kept.add(known.reduce((a, b) => (high[b] > high[a] ? b : a)));
  }
  return [...kept].sort((a, b) => a - b);
}
