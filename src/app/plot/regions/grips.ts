/** The places by which a region is reshaped. */
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import type { Range } from '../range.ts';
import {
  type Box,
  type Ellipse,
  ellipseOf,
  type Frame,
  halfAxes,
  inFrame,
  openAtEdge,
  type Polygon,
  plus,
  type Region,
} from './region.ts';

/** In pixels: no drag makes a region thinner, so none can vanish. */
const THINNEST = 3;
/** In pixels: a shorter side has no room for a grip of its own. */
const SHORTEST_SIDE = 28;

export interface Grip {
  name: string;
  at: Vertex;
  /** An `extra` is not yet a vertex, and becomes one when it is moved or clicked. */
  role?: 'across' | 'up' | 'extra';
  moveTo(to: Vertex): Region;
  without?: Region;
}

const SIDES = [
  ['Left', 'Right'],
  ['Bottom', 'Top'],
];

function boxGrips(box: Box, frame: Frame): Grip[] {
  const ends = [box.x, box.y];
  const corners = [0, 1].map((end) => inFrame([box.x[end], box.y[end]], frame));
  const [acrosses, ups] = ends.map((range, axis) =>
    [0, 1].filter((end) => {
      if (box.kind === 'quadrant') return Number.isFinite(range[end]);
      return box.kind === 'rectangle' || axis === 0;
    }),
  );

  function withEnd(axis: number, end: number | undefined, to: Vertex): Range {
    if (end === undefined) return ends[axis];
    const room = THINNEST / frame.scale[axis];
    const [low, high] = ends[axis];
    const wanted = end ? Math.max(to[axis], low + room) : Math.min(to[axis], high - room);
    const opened = openAtEdge(wanted, frame.ranges[axis]);
    const value =
      box.kind !== 'quadrant' && opened === (end ? Infinity : -Infinity) ? opened : wanted;
    return end ? [low, value] : [value, high];
  }

  function grip(name: string, across?: number, up?: number): Grip {
    const [x, y] = [across, up].map((end, axis) =>
      end === undefined ? (corners[0][axis] + corners[1][axis]) / 2 : corners[end][axis],
    );
    return {
      name,
      at: [x, y],
      ...(up === undefined && { role: 'across' }),
      ...(across === undefined && { role: 'up' }),
      moveTo: (to) => ({ ...box, x: withEnd(0, across, to), y: withEnd(1, up, to) }),
    };
  }

  const vertices = acrosses.flatMap((across) =>
    ups.map((up) => {
      const corner = `${SIDES[1][up]} ${SIDES[0][across].toLowerCase()} corner`;
      const isCentre = box.kind === 'quadrant' && acrosses.length * ups.length === 1;
      return grip(isCentre ? 'Centre' : corner, across, up);
    }),
  );
  return [
    ...vertices,
    ...acrosses.map((end) => grip(`${SIDES[0][end]} side`, end)),
    ...ups.map((end) => grip(`${SIDES[1][end]} side`, undefined, end)),
  ];
}

function polygonGrips({ kind, points }: Polygon, frame: Frame): Grip[] {
  return points.flatMap((point, i): Grip[] => {
    const vertex: Grip = {
      name: `Vertex ${i + 1}`,
      at: inFrame(point, frame),
      moveTo: (to) => ({ kind, points: points.with(i, to) }),
      ...(points.length > 3 && { without: { kind, points: points.toSpliced(i, 1) } }),
    };
    const next = points[(i + 1) % points.length];
    const [dx, dy] = plus(inFrame(next, frame), vertex.at, -1);
    if (Math.hypot(dx * frame.scale[0], dy * frame.scale[1]) < SHORTEST_SIDE) return [vertex];
    const extra: Grip = {
      name: `New vertex after vertex ${i + 1}`,
      at: inFrame(plus(point, plus(next, point, -1), 0.5), frame),
      role: 'extra',
      moveTo: (to) => ({ kind, points: points.toSpliced(i + 1, 0, to) }),
    };
    return [vertex, extra];
  });
}

/** The end of an axis turns the ellipse and stretches it. The other axis keeps its length on the screen. */
function ellipseGrips(ellipse: Ellipse, frame: Frame): Grip[] {
  const { centre } = ellipse;
  const [sx, sy] = frame.scale;
  const pixels = ([x, y]: Vertex) => Math.hypot(x * sx, y * sy);
  const axes = halfAxes(ellipse, frame.scale);
  return axes.flatMap((axis, k) =>
    [1, -1].map((sign) => {
      const end = plus(centre, axis, sign);
      const at = inFrame(end, frame);
      return {
        name: `${sign > 0 ? 'One end' : 'Other end'} of the ${k ? 'short' : 'long'} axis`,
        at,
        moveTo(to: Vertex) {
          const own = plus(plus(end, plus(to, at, -1)), centre, -1);
          if (pixels(own) < THINNEST) return ellipse;
          const ratio = pixels(axes[1 - k]) / pixels(own);
          return ellipseOf(centre, own, [(-ratio * own[1] * sy) / sx, (ratio * own[0] * sx) / sy]);
        },
      };
    }),
  );
}

export function gripsOf(region: Region, frame: Frame): Grip[] {
  if (region.kind === 'polygon') return polygonGrips(region, frame);
  return region.kind === 'ellipse' ? ellipseGrips(region, frame) : boxGrips(region, frame);
}
