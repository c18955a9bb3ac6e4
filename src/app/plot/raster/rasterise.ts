import type { Numbers } from '../../../data/table.ts';
import type { Range } from '../range.ts';

/** How rows are told apart. Colours are written #rrggbb. */
export type Colouring =
  | { by: 'density'; ramp: string[] }
  /** Row i has `classes[codes[i]]`. */
  | { by: 'code'; codes: Uint16Array; classes: RowClass[] }
  /** A row has the class of the number of steps that its score has reached. */
  | { by: 'score'; scores: Float32Array; steps: readonly number[]; classes: RowClass[] };

interface RowClass {
  colour: string;
  /** Where rows share a pixel, the highest rank shows. Among equals, a row is drawn by lot. */
  rank: number;
  /** Larger, solid dots, for a class that has too few rows to be seen otherwise. */
  bold?: boolean;
  /** A factor on opacity. */
  prominence?: number;
}

/** Every row of two columns, binned into pixels. */
export interface Raster {
  x: Numbers;
  y: Numbers;
  /** Only the rows marked here are drawn. */
  mask?: Uint8Array;
  /** The rows that are not marked here are a pale background to those that are. */
  selected?: Uint8Array;
  colouring: Colouring;
  pale: string;
}

export interface Viewport {
  width: number;
  height: number;
  ranges: Range[];
}

/** Rows beyond an axis land this many pixels inside it, clear of its line. */
const INSET = 1;
const PALE_OPACITY = 0.45;

interface Tally {
  counts: Uint32Array;
  /** The class that shows in each pixel. */
  shown: Uint16Array;
  /** 1 where there is a row that is not selected. */
  background: Uint8Array;
  /** Not counting those piled on an edge. */
  rowsInView: number;
}

export function tally(raster: Raster, { width, height, ranges }: Viewport): Tally {
  const { x, y, mask, selected, colouring } = raster;
  const [[left, right], [bottom, top]] = ranges;
  const perX = width / (right - left);
  const perY = height / (top - bottom);
  const lastColumn = width - 1 - INSET;
  const lastLine = height - 1 - INSET;
  const counts = new Uint32Array(width * height);
  const shown = new Uint16Array(width * height);
  const background = new Uint8Array(width * height);
  const codes = colouring.by === 'code' ? colouring.codes : undefined;
  const scored = colouring.by === 'score' ? colouring : undefined;
  const ranks = colouring.by === 'density' ? [] : colouring.classes.map(({ rank }) => rank);
  let rowsInView = 0;
  let lot = 1;

  for (let row = 0; row < x.length; row++) {
    if (mask && !mask[row]) continue;
    const across = (x[row] - left) * perX;
    const down = (top - y[row]) * perY;
    if (Number.isNaN(across) || Number.isNaN(down)) continue;
    const column = across < INSET ? INSET : across > lastColumn ? lastColumn : across | 0;
    const line = down < INSET ? INSET : down > lastLine ? lastLine : down | 0;
    const pixel = line * width + column;
    if (across >= 0 && across <= width && down >= 0 && down <= height) rowsInView++;
    if (selected && !selected[row]) {
      background[pixel] = 1;
      continue;
    }
    const count = ++counts[pixel];
    if (ranks.length === 0) continue;
    let code = codes ? codes[row] : 0;
    while (scored && code < scored.steps.length && scored.scores[row] >= scored.steps[code]) code++;
    const lead = ranks[code] - ranks[shown[pixel]];
    // The nth row of a pixel takes it with probability 1/n, so the order of the file does not show.
    lot = (Math.imul(lot, 1664525) + 1013904223) | 0;
    if (count === 1 || lead > 0 || (lead === 0 && (lot >>> 8) * count < 2 ** 24))
      shown[pixel] = code;
  }
  return { counts, shown, background, rowsInView };
}

/** Each pixel's share of the highest density, on a scale that shows both the tails and the peaks. */
function crowding(counts: Uint32Array, width: number, height: number, reach: number): Float32Array {
  const blur = (values: ArrayLike<number>, stride: number, length: number, apart: number) => {
    const sums = new Float32Array(values.length);
    for (let line = 0; line < values.length / length; line++) {
      let sum = 0;
      for (let i = -reach, at = line * apart - reach * stride; i < length; i++, at += stride) {
        if (i + reach < length) sum += values[at + reach * stride];
        if (i > reach) sum -= values[at - (reach + 1) * stride];
        if (i >= 0) sums[at] = sum;
      }
    }
    return sums;
  };
  const sums = blur(blur(counts, 1, width, width), width, height, 1);
  // The piles on the edges must not set the scale.
  const border = INSET + reach + 1;
  let most = 8;
  for (let line = border; line < height - border; line++) {
    for (let column = border; column < width - border; column++)
      most = Math.max(most, sums[line * width + column]);
  }
  const knee = Math.max(1, most / 60);
  const scale = 1 / Math.log1p(most / knee);
  for (let pixel = 0; pixel < sums.length; pixel++) {
    if (counts[pixel]) sums[pixel] = Math.min(1, scale * Math.log1p(sums[pixel] / knee));
  }
  return sums;
}

const channels = (colour: string) =>
  [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

function gradient(ramp: string[]): number[][] {
  const stops = ramp.map(channels);
  return Array.from({ length: 256 }, (_, level) => {
    const place = (level / 255) * (stops.length - 1);
    const from = stops[Math.floor(place)];
    const to = stops[Math.ceil(place)];
    return from.map((value, i) => value + (to[i] - value) * (place % 1));
  });
}

/** The picture as RGBA bytes, from the top left. */
export function rasterise(raster: Raster, viewport: Viewport): Uint8ClampedArray<ArrayBuffer> {
  const { colouring } = raster;
  const { width, height } = viewport;
  const { counts, shown, background, rowsInView } = tally(raster, viewport);
  // Dots grow as a zoom leaves fewer of them.
  const rowsPerPixel = rowsInView / (width * height);
  const size = rowsPerPixel > 0.4 ? 1 : rowsPerPixel > 0.02 ? 2 : 3;
  const shares = crowding(counts, width, height, 2 * size);
  const image = new Uint8ClampedArray(4 * width * height);

  function dot(pixel: number, side: number, colour: number[], opacity: number) {
    const left = (pixel % width) - (side >> 1);
    const top = Math.floor(pixel / width) - (side >> 1);
    for (let line = Math.max(0, top); line < Math.min(height, top + side); line++) {
      for (let column = Math.max(0, left); column < Math.min(width, left + side); column++) {
        const at = 4 * (line * width + column);
        image[at] = colour[0];
        image[at + 1] = colour[1];
        image[at + 2] = colour[2];
        image[at + 3] = 255 * opacity;
      }
    }
  }

  const pale = channels(raster.pale);
  const filled: number[] = [];
  for (let pixel = 0; pixel < counts.length; pixel++) {
    if (counts[pixel]) filled.push(pixel);
    else if (background[pixel]) dot(pixel, size, pale, PALE_OPACITY);
  }
  if (colouring.by === 'density') {
    const colours = gradient(colouring.ramp);
    for (const pixel of filled) dot(pixel, size, colours[Math.round(255 * shares[pixel])], 1);
    return image;
  }

  const { classes } = colouring;
  const pixelsOf = classes.map((): number[] => []);
  for (const pixel of filled) pixelsOf[shown[pixel]].push(pixel);
  for (const code of [...classes.keys()].sort((a, b) => classes[a].rank - classes[b].rank)) {
    const { colour, bold, prominence = 1 } = classes[code];
    const rgb = channels(colour);
    const side = bold ? size + 1 : size;
    for (const pixel of pixelsOf[code])
      dot(pixel, side, rgb, prominence * (bold ? 0.9 : 0.4 + 0.5 * shares[pixel]));
  }
  return image;
}
