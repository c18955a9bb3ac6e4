/** The gates that a finished sketch stands for. */

import type { Gate } from '../../../../cytometry/gates/gates.ts';
import type { Vertex } from '../../../../cytometry/gates/polygon.ts';
import type { Shape } from '../../../../cytometry/gates/shapes.ts';
import type { Range } from '../../../plot/range.ts';
import type { GateTool } from '../../../plot/regions/outline.ts';
import { openAtEdge } from '../../../plot/regions/region.ts';
import type { Plane } from './plane.ts';
import { intervalOf } from './regions.ts';

export interface Sketched {
  tool: GateTool;
  points: Vertex[];
  plane: Plane;
  /** What the plot showed of each axis. */
  ranges: Range[];
  /** A short name for each axis. */
  markers: string[];
}

/** Clockwise from the top left, as cytometrists number them. */
const QUADRANTS = [
  [0, 1],
  [1, 1],
  [1, 0],
  [0, 0],
];

function shapeOf({ tool, points, plane: dimensions, ranges }: Sketched): Shape {
  if (tool === 'polygon' || tool === 'lasso') return { kind: 'polygon', dimensions, points };
  const extents = dimensions.map((_, j) => {
    const values = points.map((point) => point[j]);
    return [Math.min(...values), Math.max(...values)];
  });
  if (tool !== 'ellipse') {
    const sides = extents.map(([low, high], j) =>
      intervalOf([openAtEdge(low, ranges[j]), openAtEdge(high, ranges[j])]),
    );
    return { kind: 'box', dimensions, sides };
  }
  const [a, b] = extents.map(([low, high]) => ((high - low) / 2) ** 2);
  const covariance = [
    [a, 0],
    [0, b],
  ];
  const centre = extents.map(([low, high]) => (low + high) / 2);
  return { kind: 'ellipse', dimensions, centre, covariance, distanceSquare: 1 };
}

/** Their ids run on from `id`, and quadrants form the `group`. */
export function gatesOf(
  sketched: Sketched,
  { id, parent, group }: { id: number; parent: number | undefined; group: number },
): Gate[] {
  const { tool, points, plane, markers } = sketched;
  if (tool !== 'quadrant') return [{ ...shapeOf(sketched), id, name: `Gate ${id}`, parent }];
  return QUADRANTS.map((part, k) => ({
    kind: 'quadrant',
    group,
    dimensions: plane,
    dividers: points[0].map((cut) => [cut]),
    part,
    id: id + k,
    name: markers.map((marker, j) => marker + (part[j] ? '+' : '−')).join(' '),
    parent,
  }));
}
