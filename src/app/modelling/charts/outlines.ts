/** Bands, bars and contours as paths, because only Plotly's scatter trace is loaded. NaN lifts the pen. */
import type { Layer } from '../../../inference/report.ts';

export interface Path {
  x: number[];
  y: number[];
}

type Of<Kind extends Layer['kind']> = Extract<Layer, { kind: Kind }>;
type Point = [x: number, y: number];

function joined(pieces: Point[][]): Path {
  const points = pieces.flatMap((piece): Point[] => [...piece, [Number.NaN, Number.NaN]]);
  return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

/** A ring around each stretch over which both edges are known. */
export function bandOutline({ x, low, high }: Of<'band'>, places: number[]): Path {
  const stretches: number[][] = [[]];
  for (const i of places) {
    if (Number.isFinite(x[i] + low[i] + high[i])) stretches[stretches.length - 1].push(i);
    else stretches.push([]);
  }
  return joined(
    stretches
      .filter((stretch) => stretch.length > 0)
      .map((stretch) => [
        ...stretch.map((i): Point => [x[i], low[i]]),
        ...stretch.toReversed().map((i): Point => [x[i], high[i]]),
      ]),
  );
}

export function barsOutline({ x, y, width, base }: Of<'bars'>, places: number[]): Path {
  return joined(
    places.map((i) => {
      const left = x[i] - width / 2;
      const right = x[i] + width / 2;
      const foot = base?.[i] ?? 0;
      return [
        [left, foot],
        [left, y[i]],
        [right, y[i]],
        [right, foot],
        [left, foot],
      ];
    }),
  );
}

/** Where the level crosses the two triangles of each cell, within which the height is taken as linear. */
export function levelOutline({ x, y, heights }: Of<'contours'>, level: number): Path {
  function crossing([i, j]: Point, [k, l]: Point): Point[] {
    const from = heights[i][j];
    const to = heights[k][l];
    if (!Number.isFinite(from + to) || from < level === to < level) return [];
    const share = (level - from) / (to - from);
    return [[x[i] + share * (x[k] - x[i]), y[j] + share * (y[l] - y[j])]];
  }
  const segments: Point[][] = [];
  for (let i = 0; i + 1 < x.length; i++) {
    for (let j = 0; j + 1 < y.length; j++) {
      const [first, last]: Point[] = [
        [i, j],
        [i + 1, j + 1],
      ];
      for (const corner of [
        [i + 1, j],
        [i, j + 1],
      ] satisfies Point[]) {
        const ends = [
          ...crossing(first, corner),
          ...crossing(corner, last),
          ...crossing(last, first),
        ];
        if (ends.length === 2) segments.push(ends);
      }
    }
  }
  return joined(segments);
}
