/** The shapes that can be dragged on a plot, in the coordinates of its axes. */
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { clamp } from '../../../numerics/vector.ts';
import type { Range } from '../range.ts';
import { rectangle } from './outline.ts';

/** An open side is infinite. A `range` has only its sides along x, and a `quadrant` only its finite ones. */
export interface Box {
  kind: 'rectangle' | 'range' | 'quadrant';
  x: Range;
  y: Range;
}

export interface Polygon {
  kind: 'polygon';
  points: Vertex[];
}

/** The points p with (p − centre)ᵀ S⁻¹ (p − centre) ≤ 1, where `spread` is S₁₁, S₁₂ and S₂₂. */
export interface Ellipse {
  kind: 'ellipse';
  centre: Vertex;
  spread: [number, number, number];
}

export type Region = Box | Polygon | Ellipse;

/** What a plot shows of each axis, and how many pixels a unit of it takes. */
export interface Frame {
  ranges: Range[];
  scale: Vertex;
}

export const OPEN: Range = [-Infinity, Infinity];
const ELLIPSE_POINTS = 96;

export const plus = ([x, y]: Vertex, [dx, dy]: Vertex, times = 1): Vertex => [
  x + times * dx,
  y + times * dy,
];

export const inFrame = ([x, y]: Vertex, { ranges }: Pick<Frame, 'ranges'>): Vertex => [
  clamp(x, ...ranges[0]),
  clamp(y, ...ranges[1]),
];

/** The two half-axes that are at right angles on the screen. */
export function halfAxes({ spread }: Ellipse, [sx, sy]: Vertex): Vertex[] {
  const [a, b, c] = [spread[0] * sx * sx, spread[1] * sx * sy, spread[2] * sy * sy];
  const turn = Math.atan2(2 * b, a - c) / 2;
  const gap = Math.hypot((a - c) / 2, b);
  return [0, 1].map((k) => {
    const length = Math.sqrt(Math.max(0, (a + c) / 2 + (k ? -gap : gap)));
    const angle = turn + (k * Math.PI) / 2;
    return [(length * Math.cos(angle)) / sx, (length * Math.sin(angle)) / sy];
  });
}

/** S = u uᵀ + v vᵀ */
export function ellipseOf(centre: Vertex, [ux, uy]: Vertex, [vx, vy]: Vertex): Ellipse {
  return {
    kind: 'ellipse',
    centre,
    spread: [ux * ux + vx * vx, ux * uy + vx * vy, uy * uy + vy * vy],
  };
}

/** Open sides run along the ends of the `ranges`. */
export function outlineOf(region: Region, ranges: Range[]): Vertex[] {
  if (region.kind === 'polygon') return region.points;
  if (region.kind !== 'ellipse') {
    const corner = (end: number) => inFrame([region.x[end], region.y[end]], { ranges });
    return rectangle(corner(0), corner(1));
  }
  const [width, height] = ranges.map(([low, high]) => high - low);
  const [u, v] = halfAxes(region, [1 / width, 1 / height]);
  return Array.from({ length: ELLIPSE_POINTS }, (_, i) => {
    const angle = (2 * Math.PI * i) / ELLIPSE_POINTS;
    return plus(plus(region.centre, u, Math.cos(angle)), v, Math.sin(angle));
  });
}

export function shifted(region: Region, by: Vertex): Region {
  if (region.kind === 'ellipse') return { ...region, centre: plus(region.centre, by) };
  if (region.kind === 'polygon')
    return { ...region, points: region.points.map((point) => plus(point, by)) };
  const [x, y] = [region.x, region.y].map(
    ([low, high], axis): Range => [low + by[axis], high + by[axis]],
  );
  return { ...region, x, y };
}

/** With x and y exchanged. */
export function turned(region: Region): Region {
  const swap = ([x, y]: Vertex): Vertex => [y, x];
  if (region.kind === 'polygon') return { ...region, points: region.points.map(swap) };
  if (region.kind !== 'ellipse') return { ...region, x: region.y, y: region.x };
  const [a, b, c] = region.spread;
  return { ...region, centre: swap(region.centre), spread: [c, b, a] };
}

/** Rows beyond the frame are drawn on its edge, so a side that lies there is open, to hold them. */
export function openAtEdge(value: number, [low, high]: Range): number {
  if (value <= low) return -Infinity;
  return value >= high ? Infinity : value;
}
