import type { Numbers } from '../../data/table.ts';

export type Vertex = [number, number];

const BANDS = 256;

/**
 * 1 for each row inside the polygon, by the even-odd rule; a row with a missing value is outside.
 * Lower and left sides belong to the polygon, so two that share a side never share a row.
 */
export function rowsInside(x: Numbers, y: Numbers, points: readonly Vertex[]): Uint8Array {
  const inside = new Uint8Array(x.length);
  const heights = points.map(([, height]) => height);
  const bottom = Math.min(...heights);
  const top = Math.max(...heights);
  if (points.length < 3 || !(top > bottom)) return inside;

  // A lasso has hundreds of sides, but only a few of them cross any one horizontal band.
  const perHeight = BANDS / (top - bottom);
  const bandOf = (height: number) => Math.min(BANDS - 1, Math.floor((height - bottom) * perHeight));
  const bands = Array.from({ length: BANDS }, (): Side[] => []);
  for (const side of sidesOf(points)) {
    for (let band = bandOf(side.low); band <= bandOf(side.high); band++) bands[band].push(side);
  }

  for (let row = 0; row < x.length; row++) {
    const height = y[row];
    if (!(height >= bottom && height < top)) continue;
    const sides = bands[bandOf(height)];
    for (let i = 0; i < sides.length; i++) {
      const { low, high, start, slope } = sides[i];
      if (height >= low && height < high && x[row] < start + (height - low) * slope)
        inside[row] ^= 1;
    }
  }
  return inside;
}

/** It rises from (`start`, `low`) to the height `high`, moving across by `slope` for each unit. */
interface Side {
  low: number;
  high: number;
  start: number;
  slope: number;
}

function sidesOf(points: readonly Vertex[]): Side[] {
  return points.flatMap((point, i) => {
    const ends = [point, points[(i + 1) % points.length]].sort((a, b) => a[1] - b[1]);
    const [[start, low], [end, high]] = ends;
    return high > low ? { low, high, start, slope: (end - start) / (high - low) } : [];
  });
}
