/** Which rows lie in a figure. Each test unmarks the others in `kept`, and a missing value fails it. */
import { inverse, Matrix } from 'ml-matrix';
import type { Numbers } from '../../data/table.ts';
import type { Interval } from './dimension.ts';
import type { Vertex } from './polygon.ts';
import { type ShapeOf, sidesOf } from './shapes.ts';

export type Figure = ShapeOf<'box' | 'quadrant' | 'polygon' | 'ellipse'>;

const BANDS = 256;

/** `columns` hold the coordinates in each of its dimensions. */
export function keepInside(figure: Figure, columns: Numbers[], kept: Uint8Array): void {
  if (figure.kind === 'polygon') keepInPolygon(figure.points, columns[0], columns[1], kept);
  else if (figure.kind === 'ellipse') keepInEllipse(figure, columns, kept);
  else for (const [j, side] of sidesOf(figure).entries()) keepBetween(side, columns[j], kept);
}

function keepBetween({ min, max }: Interval, values: Numbers, kept: Uint8Array): void {
  if (min !== undefined)
    for (let row = 0; row < kept.length; row++) kept[row] &= +(values[row] >= min);
  if (max !== undefined)
    for (let row = 0; row < kept.length; row++) kept[row] &= +(values[row] < max);
}

function keepInEllipse(ellipse: ShapeOf<'ellipse'>, columns: Numbers[], kept: Uint8Array): void {
  const { centre, covariance, distanceSquare } = ellipse;
  const precision = Float64Array.from(inverse(new Matrix(covariance)).to1DArray());
  const size = centre.length;
  const offset = new Float64Array(size);
  for (let row = 0; row < kept.length; row++) {
    if (!kept[row]) continue;
    for (let j = 0; j < size; j++) offset[j] = columns[j][row] - centre[j];
    let square = 0;
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < size; k++) square += offset[j] * precision[j * size + k] * offset[k];
    }
    kept[row] = +(square <= distanceSquare);
  }
}

function keepInPolygon(points: Vertex[], xs: Numbers, ys: Numbers, kept: Uint8Array): void {
  const [[left, right], [bottom, top]] = [0, 1].map((j) => {
    const sorted = Float64Array.from(points, (point) => point[j]).sort();
    return [sorted[0], sorted[sorted.length - 1]];
  });
  // Only a few of a long outline's edges cross any one horizontal band.
  const perHeight = top > bottom ? (BANDS - 1) / (top - bottom) : 0;
  const bandOf = (y: number) => Math.floor((y - bottom) * perHeight);
  const lists = Array.from({ length: BANDS }, (): number[] => []);
  for (const [i, point] of points.entries()) {
    const [low, high] = [point, points[(i + 1) % points.length]].sort((a, b) => a[1] - b[1]);
    for (let band = bandOf(low[1]); band <= bandOf(high[1]); band++)
      lists[band].push(...low, ...high);
  }
  const bands = lists.map((list) => Float64Array.from(list));

  for (let row = 0; row < kept.length; row++) {
    if (!kept[row]) continue;
    const x = xs[row];
    const y = ys[row];
    const isNear = x >= left && x <= right && y >= bottom && y <= top;
    kept[row] = isNear ? enclosed(bands[bandOf(y)], x, y) : 0;
  }
}

/** `edges` has four numbers for each: its lower end, then its upper end. */
function enclosed(edges: Float64Array, x: number, y: number): number {
  let crossings = 0;
  for (let i = 0; i < edges.length; i += 4) {
    const x0 = edges[i];
    const y0 = edges[i + 1];
    const x1 = edges[i + 2];
    const y1 = edges[i + 3];
    if (y < y0 || y > y1) continue;
    const leftward = (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
    if (leftward === 0 && (x - x0) * (x - x1) <= 0) return 1;
    crossings += +(leftward > 0 && y < y1);
  }
  return crossings & 1;
}

/** Unmarks the rows that fail a Boolean gate, given what each of its operands holds. */
export function keepCombined(
  { operator, operands }: ShapeOf<'boolean'>,
  masks: Uint8Array[],
  kept: Uint8Array,
): void {
  // "a or b" is "not (not a and not b)", and "not a" is "not (a)".
  const all = new Uint8Array(kept.length).fill(1);
  for (const [j, mask] of masks.entries()) {
    const flip = +Boolean(operands[j].complement) ^ +(operator === 'or');
    for (let row = 0; row < all.length; row++) all[row] &= mask[row] ^ flip;
  }
  const flip = +(operator !== 'and');
  for (let row = 0; row < kept.length; row++) kept[row] &= all[row] ^ flip;
}
