import { familyOf } from '../../../families/registry.ts';
import { marginal } from '../../../mixture/model/density.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { drawsOf, gridNodes } from './grid.ts';

const NODES = 500;

export interface Curves {
  x: number[];
  /** Each component's marginal density times its weight. */
  heights: number[][];
}

/** The nodes follow the components, so a narrow or distant one is drawn as well as any other. */
export function densityCurves(model: MixtureModel, column: number): Curves {
  const samples = model.components.map((_, g) => drawsOf(model, g).map((draw) => draw[column]));
  const nodes = gridNodes(samples, NODES);
  const x = familyOf(model.family).onLogScale ? nodes.map(Math.exp) : nodes;
  const density = marginal(model, [column]);
  const logDensities = x.map((value) => density.logDensities([value]));
  const heights = model.components.map(({ weight }, g) =>
    logDensities.map((atNode) => weight * Math.exp(atNode[g]) || 0),
  );
  return { x, heights };
}
