/** FlowJo's figures. It piles events that are off the scale onto the plot's edge, and gates them there. */
import { quote } from '../../../data/format.ts';
import type { Dimension, Interval } from '../../gates/dimension.ts';
import type { Shape, ShapeOf } from '../../gates/shapes.ts';
import type { Draft } from '../gate-file.ts';
import {
  childOf,
  childrenOf,
  type Element,
  Fault,
  intervalOf,
  textOf,
  verticesOf,
} from '../xml.ts';
import type { Axes, Axis } from './axes.ts';

/** An ellipse is stored in the pixels of a plot this wide. */
const PIXELS = 256;

export function figureOf(element: Element, scales: Axes): Shape {
  const sides = childrenOf(element, 'dimension');
  const axes = sides.map((side) =>
    scales.axis(textOf(childOf(side, 'fcs-dimension') ?? childOf(side, 'parameter'), 'name')),
  );
  const outside = element.attributes.get('eventsInside') === '0' && { outside: true };
  if (element.name === 'RectangleGate') {
    const intervals = sides.map((side) => intervalOf(side, 'min', 'max'));
    return { ...boxOf(intervals, axes), ...outside };
  }
  if (element.name !== 'PolygonGate' && element.name !== 'EllipsoidGate')
    throw new Fault(`FlowJo's gates of the kind ${quote(element.name)} are not supported`);
  if (axes.length !== 2) throw new Fault('it needs two dimensions');
  if (element.name === 'EllipsoidGate') return { ...ellipseOf(element, axes), ...outside };
  const points = verticesOf(element).map(([x, y]): [number, number] => [
    axes[0].place(x),
    axes[1].place(y),
  ]);
  const dimensions = axes.map((axis, j) =>
    piled(
      axis,
      points.map((point) => point[j]),
    ),
  );
  return { kind: 'polygon', dimensions, points, ...outside };
}

/** With a bound at each edge of the plot that the figure reaches. At the others, the pile is outside it. */
function piled({ dimension, isScaled }: Axis, reached: number[]): Dimension {
  const bounds = {
    ...(reached.some((place) => place <= 0) && { min: 0 }),
    ...(reached.some((place) => place >= 1) && { max: 1 }),
  };
  return isScaled && Object.keys(bounds).length > 0 ? { ...dimension, bounds } : dimension;
}

function boxOf(intervals: Interval[], axes: Axis[]): ShapeOf<'box'> {
  const sides = intervals.map(({ min, max }, j): Interval => {
    const { place, isScaled } = axes[j];
    const holdsTop = max === undefined || (isScaled && min !== undefined && place(max) >= 1);
    const holdsBottom = min === undefined || (isScaled && !holdsTop && place(min) <= 0);
    return { ...(!holdsBottom && { min: place(min) }), ...(!holdsTop && { max: place(max) }) };
  });
  // An open side takes in the pile without a bound, unless a logarithm has lost it.
  const dimensions = axes.map((axis, j) =>
    axis.dimension.transform.kind === 'flog' || (sides[j].min ?? 1) <= 0
      ? piled(axis, [0])
      : axis.dimension,
  );
  return { kind: 'box', dimensions, sides };
}

/** From its foci, and the ends of its two axes. */
function ellipseOf(element: Element, axes: Axis[]): ShapeOf<'ellipse'> {
  const [foci, ends] = ['foci', 'edge'].map((name) =>
    verticesOf(childOf(element, name)).map((vertex) => vertex.map((pixel) => pixel / PIXELS)),
  );
  if (foci.length !== 2 || ends.length !== 4)
    throw new Fault('it needs two foci and four points of its edge');
  if (!axes.every(({ isScaled }) => isScaled))
    throw new Fault('the workspace lacks the scales of its plot');
  const halfBetween = ([x0, y0]: number[], [x1, y1]: number[]) => [(x1 - x0) / 2, (y1 - y0) / 2];
  const focal = halfBetween(foci[0], foci[1]);
  const major = Math.max(...[0, 2].map((i) => Math.hypot(...halfBetween(ends[i], ends[i + 1]))));
  // With b² = a² − |f|² for the minor half-axis, the covariance is b²·I + f·fᵀ.
  const minorSquare = major ** 2 - Math.hypot(...focal) ** 2;
  const covariance = focal.map((fj, j) =>
    focal.map((fk, k) => fj * fk + (j === k ? minorSquare : 0)),
  );
  const centre = focal.map((half, j) => foci[0][j] + half);
  const dimensions = axes.map((axis, j) =>
    piled(
      axis,
      [-1, 1].map((sign) => centre[j] + sign * Math.sqrt(covariance[j][j])),
    ),
  );
  return { kind: 'ellipse', dimensions, centre, covariance, distanceSquare: 1 };
}

/** FlowJo stores a quadrant as four open rectangles around one point. */
export function withQuadrants(drafts: Draft[]): Draft[] {
  const corners = new Map<string, { id: number; quadrant: Omit<ShapeOf<'quadrant'>, 'group'> }[]>();
  for (const { id, parent, shape } of drafts) {
    if (shape instanceof Fault || shape.kind !== 'box' || shape.outside) continue;
    const dividers = shape.sides.map(({ min, max }) =>
      [min, max].filter((cut) => cut !== undefined),
    );
    if (dividers.length !== 2 || dividers.some(({ length }) => length !== 1)) continue;
    const part = shape.sides.map(({ min }) => Number(min !== undefined));
    const key = JSON.stringify([parent, shape.dimensions, dividers]);
    const quadrant = { kind: 'quadrant' as const, dimensions: shape.dimensions, dividers, part };
    corners.set(key, [...(corners.get(key) ?? []), { id, quadrant }]);
  }
  const shapes = new Map<number, Shape>();
  for (const parts of corners.values()) {
    if (parts.length < 2) continue;
    for (const { id, quadrant } of parts) shapes.set(id, { ...quadrant, group: parts[0].id });
  }
  return drafts.map((draft) => ({ ...draft, shape: shapes.get(draft.id) ?? draft.shape }));
}
