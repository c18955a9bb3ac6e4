import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import type { Range } from '../range.ts';

export type Tool = 'rectangle' | 'polygon' | 'lasso';

/** An ellipse and a range are given by the rectangle that is dragged, and quadrants by their centre. */
export type GateTool = Tool | 'ellipse' | 'range' | 'quadrant';

export const HOW_TO_DRAW: Record<GateTool, string> = {
  rectangle: 'Drag a rectangle.',
  polygon: 'Click each corner, then the first again. Escape starts afresh.',
  lasso: 'Drag around the rows.',
  ellipse: 'Drag across the rows. The ellipse can be turned afterwards.',
  range: 'Drag from one end of the range to the other.',
  quadrant: 'Click where the four quadrants meet.',
};

const ARROWS: Record<string, Vertex> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The pixels that a key moves by, if it is an arrow. Shift takes the `fine` stride. */
export function strideOf(
  { key, shiftKey }: { key: string; shiftKey: boolean },
  { coarse, fine }: { coarse: number; fine: number },
): Vertex | undefined {
  const stride = shiftKey ? fine : coarse;
  return key in ARROWS ? [stride * ARROWS[key][0], stride * ARROWS[key][1]] : undefined;
}

export function rectangle([x0, y0]: Vertex, [x1, y1]: Vertex): Vertex[] {
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}

/**
 * Rows beyond the `frame` are drawn on its edge, so an outline that runs along an edge is meant to
 * hold them. This carries such sides out to `whole`, the ranges that hold every row.
 */
export function reachBeyond(points: Vertex[], frame: Range[], whole: Range[]): Vertex[] {
  const outward = (value: number, axis: number) => {
    if (value <= frame[axis][0]) return Math.min(value, whole[axis][0]);
    return value >= frame[axis][1] ? Math.max(value, whole[axis][1]) : value;
  };
  const carried = ([x, y]: Vertex): Vertex => [outward(x, 0), outward(y, 1)];
  const alongEdge = (a: Vertex, b: Vertex) =>
    [0, 1].some((axis) => a[axis] === b[axis] && outward(a[axis], axis) !== a[axis]);

  return points.flatMap((point, i) => {
    const far = carried(point);
    // A side that meets the edge squarely runs straight on, so a rectangle stays one.
    const runsOn = (other: Vertex) =>
      alongEdge(point, other) ||
      [0, 1].some((axis) => other[axis] === point[axis] && far[axis] === point[axis]);
    const before = points[(i || points.length) - 1];
    const after = points[(i + 1) % points.length];
    if (!alongEdge(point, before) && !alongEdge(point, after)) return [point];
    return [...(runsOn(before) ? [] : [point]), far, ...(runsOn(after) ? [] : [point])];
  });
}
