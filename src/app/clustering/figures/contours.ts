import { marginal } from '../../../mixture/density.ts';
import { drawComponent } from '../../../mixture/summary.ts';
import type { MixtureModel } from '../../../mixture/types.ts';
import { createRandom } from '../../../numerics/random.ts';
import { memoWeakly } from '../../memo.ts';
import { type Field, levelCurves, type Point } from './level-curves.ts';
import { quantile } from './spread.ts';

const DRAWS = 150;
/** The grid reaches sinh(3.2), about 12, interquartile ranges from the median: enough for ν = 1. */
const REACH = 3.2;

export interface ComponentContours {
  /** The grid node of highest density. */
  peak: Point;
  /** For each mass asked for, its closed curves; none if the tails are too heavy to enclose it. */
  curves: Point[][][];
}

/** They only place the grid, so few will do, and they serve for any family. */
const drawsOf = memoWeakly((model: MixtureModel) =>
  model.components.map((_, index) => {
    const random = createRandom(1);
    return Array.from({ length: DRAWS }, () => drawComponent(model, index, random));
  }),
);

/**
 * The smallest regions that hold the given probability masses of one component's marginal density
 * over two columns. The density is integrated on a grid of `size` × `size` nodes, which is aligned
 * with the component, fine at its centre and coarse in its tails.
 */
export function componentContours(
  model: MixtureModel,
  index: number,
  [x, y]: [number, number],
  masses: number[],
  size: number,
): ComponentContours {
  const frame = alignedFrame(drawsOf(model)[index].map((draw) => [draw[x], draw[y]]));
  const density = marginal({ ...model, components: [model.components[index]] }, [x, y]);

  const spacing = (2 * REACH) / (size - 1);
  const stretch = (node: number) => Math.sinh(node * spacing - REACH);
  const cellWidth = (node: number) => Math.cosh(node * spacing - REACH) * spacing;
  const place = (i: number, j: number) => frame.place(stretch(i), stretch(j));
  const at = (i: number, j: number) => Math.exp(density.logDensities(place(i, j))[0]) || 0;
  const nodeOf = (cell: number): Point => [Math.floor(cell / size), cell % size];

  const values = Float64Array.from({ length: size * size }, (_, cell) => at(...nodeOf(cell)));
  const field: Field = { size, values, at };
  const densestFirst = Uint32Array.from(values.keys()).sort((a, b) => values[b] - values[a]);

  function curvesHolding(mass: number): Point[][] {
    let held = 0;
    for (const cell of densestFirst) {
      const [i, j] = nodeOf(cell);
      if (Math.min(i, j) === 0 || Math.max(i, j) === size - 1) break;
      held += values[cell] * frame.area * cellWidth(i) * cellWidth(j);
      if (held >= mass) {
        return levelCurves(field, values[cell]).map((curve) => curve.map((node) => place(...node)));
      }
    }
    return [];
  }

  return { peak: place(...nodeOf(densestFirst[0])), curves: masses.map(curvesHolding) };
}

/** Axes along and across a cloud of points, from quartiles, since moments may not exist. */
function alignedFrame(points: Point[]) {
  const x = quartiles(points.map((point) => point[0]));
  const y = quartiles(points.map((point) => point[1]));
  const standard = points.map(([a, b]) => [(a - x.median) / x.width, (b - y.median) / y.width]);
  // Whatever the correlation of two standardised variables, these are their principal axes.
  const along = quartiles(standard.map(([a, b]) => (a + b) / 2));
  const across = quartiles(standard.map(([a, b]) => (a - b) / 2));
  return {
    /** That of the frame's unit square, in the units of the data. */
    area: 2 * x.width * y.width * along.width * across.width,
    place(u: number, v: number): Point {
      const sum = along.median + u * along.width;
      const difference = across.median + v * across.width;
      return [x.median + x.width * (sum + difference), y.median + y.width * (sum - difference)];
    },
  };
}

function quartiles(values: number[]) {
  const sorted = Float64Array.from(values).sort();
  return { median: quantile(sorted, 0.5), width: quantile(sorted, 0.75) - quantile(sorted, 0.25) };
}
