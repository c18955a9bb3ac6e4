/** Between a gate's shape and the region that stands for it on a plot. */
import { type Interval, scaleOfDimension } from '../../../../cytometry/gates/dimension.ts';
import type { Vertex } from '../../../../cytometry/gates/polygon.ts';
import { type Shape, sidesOf } from '../../../../cytometry/gates/shapes.ts';
import { canonical } from '../../../canonical.ts';
import type { Range } from '../../../plot/range.ts';
import { OPEN, outlineOf, type Region, turned } from '../../../plot/regions/region.ts';
import { type Plane, planeOf, sameQuantity } from './plane.ts';

/** About this many points trace an outline whose sides have been bent by another scale. */
const POINTS = 400;

const rangeOf = ({ min = -Infinity, max = Infinity }: Interval): Range => [min, max];

export const intervalOf = ([min, max]: Range): Interval => ({
  ...(Number.isFinite(min) && { min }),
  ...(Number.isFinite(max) && { max }),
});

/** On the shape's own plane. */
function regionOf(shape: Shape): Region | undefined {
  if (shape.kind === 'box' || shape.kind === 'quadrant') {
    const [x, y] = sidesOf(shape).map(rangeOf);
    const kind = y ? 'rectangle' : 'range';
    return { kind: shape.kind === 'box' ? kind : 'quadrant', x, y: y ?? OPEN };
  }
  if (shape.kind === 'ellipse') {
    const { centre, covariance, distanceSquare: size } = shape;
    const [[a, b], [c, d]] = covariance;
    const spread: [number, number, number] = [size * a, (size * (b + c)) / 2, size * d];
    return { kind: 'ellipse', centre: [centre[0], centre[1]], spread };
  }
  return 'points' in shape ? { kind: 'polygon', points: shape.points } : undefined;
}

const matches = (own: Plane, plane: Plane) =>
  own.length === plane.length && own.every((one, j) => sameQuantity(one, plane[j]));

/** Whether the plane shows the shape's quantities, if perhaps turned or on other scales. */
export function liesOn(shape: Shape | undefined, plane: Plane): boolean {
  const own = planeOf(shape) ?? [];
  return matches(own, plane) || matches(own, plane.toReversed());
}

/** Only on its own scales has it a `region`, by which it can be dragged. */
export function placedOn(
  shape: Shape,
  plane: Plane,
  ranges: Range[],
): { outline: Vertex[]; region?: Region } | undefined {
  const own = planeOf(shape);
  const figure = own && liesOn(shape, plane) ? regionOf(shape) : undefined;
  if (!own || !figure) return undefined;
  const [from, region] = matches(own, plane) ? [own, figure] : [own.toReversed(), turned(figure)];
  if (canonical(from) === canonical(plane)) return { region, outline: outlineOf(region, ranges) };

  const [across, up = (value: number) => value] = plane.map((to, j) => {
    const [{ inverse }, { forward }] = [from[j], to].map(scaleOfDimension);
    return (value: number) => (Number.isFinite(value) ? forward(inverse(value)) : value);
  });
  if ('x' in region) {
    // A logarithm has no place for a side below zero, which lies before all that it shows.
    const ends = (range: Range, map: typeof up) =>
      range.map(map).map((end) => (Number.isNaN(end) ? -Infinity : end)) as Range;
    const [x, y] = [ends(region.x, across), ends(region.y, up)];
    return { outline: outlineOf({ ...region, x, y }, ranges) };
  }
  const extents = 'spread' in region ? [region.spread[0], region.spread[2]].map(Math.sqrt) : [];
  const points = outlineOf(
    region,
    extents.map((extent) => [0, extent]),
  );
  const steps = Math.ceil(POINTS / points.length);
  const outline = points
    .flatMap(([x0, y0], i) => {
      const [x1, y1] = points[(i + 1) % points.length];
      return Array.from({ length: steps }, (_, step): Vertex => {
        const share = step / steps;
        return [across(x0 + share * (x1 - x0)), up(y0 + share * (y1 - y0))];
      });
    })
    .filter((point) => point.every(Number.isFinite));
  return outline.length > 0 ? { outline } : undefined;
}

/** The shape after its region has been dragged on this plane. */
export function withRegion(shape: Shape, plane: Plane, dragged: Region): Shape {
  const region = matches(planeOf(shape) ?? [], plane) ? dragged : turned(dragged);
  if (region.kind === 'polygon')
    return 'points' in shape ? { ...shape, points: region.points } : shape;
  if (region.kind === 'ellipse') {
    if (shape.kind !== 'ellipse') return shape;
    const [a, b, c] = region.spread;
    const covariance = [
      [a, b],
      [b, c],
    ];
    return { ...shape, centre: region.centre, covariance, distanceSquare: 1 };
  }
  const ends = [region.x, region.y].slice(0, plane.length);
  if (shape.kind === 'box') return { ...shape, sides: ends.map(intervalOf) };
  if (shape.kind !== 'quadrant') return shape;
  const dividers = shape.dividers.map((cuts, j) => {
    const part = shape.part[j];
    const moved = cuts.map((cut, i) => (part === null ? cut : (ends[j][i - part + 1] ?? cut)));
    return moved.sort((a, b) => a - b);
  });
  return { ...shape, dividers };
}
