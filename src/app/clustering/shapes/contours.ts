import { familyOf } from '../../../families/registry.ts';
import { marginal } from '../../../mixture/model/density.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { sum } from '../../../numerics/vector.ts';
import { quantile } from '../../plot/density/spread.ts';
import { between, drawsOf, gridNodes, pileOf, quartiles, withNodeAt } from './grid.ts';
import { type Field, levelCurves, type Point } from './level-curves.ts';

/** A component so many times narrower than another lies on a pile of equal values. */
const THIN = 5;
/** Lowers a level, so that its curve runs around a pile and not through it. */
const AROUND_A_PILE = 0.95;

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
 *
 * With `rows`, each level is set to hold that share of them instead. A model of many columns can be
 * right in all of them together and yet too wide in two, as where values crowd at zero.
 */
export function clusterContours(
  model: MixtureModel,
  components: number[],
  pair: [number, number],
  masses: number[],
  size: number,
  rows?: Point[],
): Contours {
  const { place, cellArea } = alignedGrid(model, components, pair, size, rows);
  const density = summedDensity(model, components, pair);
  const at = (i: number, j: number) => density(place(i, j));
  const nodeOf = (cell: number): Point => [Math.floor(cell / size), cell % size];

  const values = Float64Array.from({ length: size * size }, (_, cell) => at(...nodeOf(cell)));
  const field: Field = { size, values, at };
  const densestFirst = Uint32Array.from(values.keys()).sort((a, b) => values[b] - values[a]);

  const heights = rows && Float64Array.from(rows, density).sort();

  function levelHolding(mass: number): number | undefined {
    if (heights) return levelAbove(heights, mass);
    let held = 0;
    for (const cell of densestFirst) {
      const [i, j] = nodeOf(cell);
      if (Math.min(i, j) === 0 || Math.max(i, j) === size - 1) break;
      held += values[cell] * cellArea(i, j);
      if (held >= mass) return values[cell];
    }
    return undefined;
  }

  function curvesHolding(mass: number): Point[][] {
    const level = levelHolding(mass);
    if (!level) return [];
    return levelCurves(field, level).map((curve) => curve.map((node) => place(...node)));
  }

  return { peak: place(...nodeOf(densestFirst[0])), curves: masses.map(curvesHolding) };
}

/** The level that this share of the ascending `heights` reach. A pile of equal rows is taken in whole. */
function levelAbove(heights: Float64Array, share: number): number {
  const level = quantile(heights, 1 - share);
  const equal = heights.lastIndexOf(level) - heights.indexOf(level);
  return equal > heights.length / 20 ? AROUND_A_PILE * level : level;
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
  rows: Point[] = [],
) {
  const { onLogScale } = familyOf(model.family);
  const draws = components.map((g) => drawsOf(model, g));
  // Each component is measured about its own centre, or distant ones would set the grid askew.
  const widths = pair.map((column) =>
    draws.map((sample) => quartiles(sample.map((draw) => draw[column])).width),
  );
  const [xWidth, yWidth] = widths.map(sum);
  // Whatever the correlation of two standardised variables, their principal axes are the diagonals.
  // But a pile runs along a column's axis, and would fall between the nodes of a diagonal grid.
  const piles = [0, 1].map((axis) => pileOf(rows.map((row) => row[axis])));
  const hasPile =
    piles.some((pile) => pile !== undefined) ||
    widths.some((own) => Math.max(...own) > THIN * Math.min(...own));
  const [cos, sin] = hasPile ? [1, 0] : [Math.SQRT1_2, Math.SQRT1_2];
  const [along, across] = [
    [cos, sin],
    [sin, -cos],
  ].map(([ofX, ofY], axis) => {
    const project = (draw: number[]) =>
      (ofX * draw[pair[0]]) / xWidth + (ofY * draw[pair[1]]) / yWidth;
    const nodes = gridNodes(
      draws.map((sample) => sample.map(project)),
      size,
    );
    const pile = piles[axis];
    return pile === undefined ? nodes : withNodeAt(nodes, (ofX / xWidth + ofY / yWidth) * pile);
  });

  function place(i: number, j: number): Point {
    const u = between(along, i);
    const v = between(across, j);
    const x = xWidth * (cos * u + sin * v);
    const y = yWidth * (sin * u - cos * v);
    return onLogScale ? [Math.exp(x), Math.exp(y)] : [x, y];
  }

  /** In the units of the data. */
  function cellArea(i: number, j: number): number {
    const area =
      (xWidth * yWidth * (along[i + 1] - along[i - 1]) * (across[j + 1] - across[j - 1])) / 4;
    const [x, y] = place(i, j);
    return onLogScale ? area * x * y : area;
  }

  return { place, cellArea };
}
