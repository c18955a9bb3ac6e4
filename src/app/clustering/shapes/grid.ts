import { familyOf } from '../../../families/registry.ts';
import { drawComponent } from '../../../mixture/model/moments.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { createRandom } from '../../../numerics/random.ts';
import { indexOfMax, tabulate } from '../../../numerics/vector.ts';
import { quantile } from '../../plot/density/spread.ts';

/** The share of rows with one value that makes a pile. */
export const LEAST_PILE = 0.1;
const DRAWS = 150;
/** A grid reaches sinh(3.2), about 12, interquartile ranges from the median: enough for ν = 1. */
const REACH = 3.2;

/**
 * Draws from a component, on the scale that its family describes. They only place a grid, so few
 * will do, and they serve for any family.
 */
export function drawsOf(model: MixtureModel, component: number): number[][] {
  const random = createRandom(1);
  const draws = tabulate(DRAWS, () => drawComponent(model, component, random));
  return familyOf(model.family).onLogScale ? draws.map((draw) => draw.map(Math.log)) : draws;
}

/** Quartiles stand in for moments, which may not exist. */
export function quartiles(values: number[]) {
  const sorted = Float64Array.from(values).sort();
  return { median: quantile(sorted, 0.5), width: quantile(sorted, 0.75) - quantile(sorted, 0.25) };
}

/** Ascending nodes that lie close in the middle of each sample, and far apart in its tails. */
export function gridNodes(samples: number[][], size: number): number[] {
  const pooled = Float64Array.from(
    samples.flatMap((sample) => {
      const { median, width } = quartiles(sample);
      return tabulate(
        size,
        (node) => median + width * Math.sinh(REACH * ((2 * node) / (size - 1) - 1)),
      );
    }),
  ).sort();
  return tabulate(size, (node) => quantile(pooled, node / (size - 1)));
}

/** The value that a good share of these have exactly, if there is one. */
export function pileOf(values: number[]): number | undefined {
  const sorted = Float64Array.from(values).sort();
  const span = Math.ceil(LEAST_PILE * sorted.length);
  return sorted.find((value, i) => value === sorted[i + span]);
}

/** The nearest node is moved there, which keeps them in order. */
export function withNodeAt(nodes: number[], place: number): number[] {
  return nodes.with(indexOfMax(nodes.map((node) => -Math.abs(node - place))), place);
}

/** The position of a node whose number may be fractional. */
export function between(nodes: number[], node: number): number {
  const below = Math.min(nodes.length - 2, Math.floor(node));
  return nodes[below] + (node - below) * (nodes[below + 1] - nodes[below]);
}
