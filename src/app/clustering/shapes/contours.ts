import { familyOf } from '../../../families/registry.ts';
import { marginal } from '../../../mixture/model/density.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { sum } from '../../../numerics/vector.ts';
import { between, drawsOf, gridNodes, quartiles } from './grid.ts';
import { type Field, levelCurves, type Point } from './level-curves.ts';

export interface Contours {
  /** The grid node of highest density. */
  peak: Point;
  /** For each mass asked for, its closed curves; none if the tails are too heavy to enclose it. */
  curves: Point[][][];
}

/**
 * The smallest regions that hold the given probability masses of some components' summed marginal
 * density over two columns. The density is integrated on a grid of `size` × `size` nodes, which is
 * aligned with the components, fine at their centres and coarse in their tails.
 */
export function clusterContours(
  model: MixtureModel,
  components: number[],
  pair: [number, number],
  masses: number[],
  size: number,
): Contours {
  const { place, cellArea } = alignedGrid(model, components, pair, size);
  const density = summedDensity(model, components, pair);
  const at = (i: number, j: number) => density(place(i, j));
  const nodeOf = (cell: number): Point => [Math.floor(cell / size), cell % size];

  const values = Float64Array.from({ length: size * size }, (_, cell) => at(...nodeOf(cell)));
  const field: Field = { size, values, at };
  const densestFirst = Uint32Array.from(values.keys()).sort((a, b) => values[b] - values[a]);

  function curvesHolding(mass: number): Point[][] {
    let held = 0;
    for (const cell of densestFirst) {
      const [i, j] = nodeOf(cell);
      if (Math.min(i, j) === 0 || Math.max(i, j) === size - 1) break;
      held += values[cell] * cellArea(i, j);
      if (held >= mass) {
        return levelCurves(field, values[cell]).map((curve) => curve.map((node) => place(...node)));
      }
    }
    return [];
  }

  return { peak: place(...nodeOf(densestFirst[0])), curves: masses.map(curvesHolding) };
}

function summedDensity(model: MixtureModel, members: number[], pair: [number, number]) {
  const components = members.map((g) => model.components[g]);
  const weight = sum(components.map((component) => component.weight));
  const { logDensities } = marginal({ ...model, components }, pair);
  return (point: Point) =>
    logDensities(point).reduce(
      (total, logDensity, g) => total + (components[g].weight * Math.exp(logDensity) || 0) / weight,
      0,
    );
}

function alignedGrid(
  model: MixtureModel,
  components: number[],
  pair: [number, number],
  size: number,
) {
  const { onLogScale } = familyOf(model.family);
  const draws = components.map((g) => drawsOf(model, g));
  // Each component is measured about its own centre, or distant ones would set the grid askew.
  const [xWidth, yWidth] = pair.map((column) =>
    sum(draws.map((sample) => quartiles(sample.map((draw) => draw[column])).width)),
  );
  // Whatever the correlation of two standardised variables, these are their principal axes.
  const [along, across] = [1, -1].map((sign) => {
    const project = (draw: number[]) =>
      (draw[pair[0]] / xWidth + (sign * draw[pair[1]]) / yWidth) / 2;
    return gridNodes(
      draws.map((sample) => sample.map(project)),
      size,
    );
  });

  function place(i: number, j: number): Point {
    const u = between(along, i);
    const v = between(across, j);
    const x = xWidth * (u + v);
    const y = yWidth * (u - v);
    return onLogScale ? [Math.exp(x), Math.exp(y)] : [x, y];
  }

  /** In the units of the data. */
  function cellArea(i: number, j: number): number {
    const area =
      (xWidth * yWidth * (along[i + 1] - along[i - 1]) * (across[j + 1] - across[j - 1])) / 2;
    const [x, y] = place(i, j);
    return onLogScale ? area * x * y : area;
  }

  return { place, cellArea };
}
