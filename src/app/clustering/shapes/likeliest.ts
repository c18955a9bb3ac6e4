import { marginal } from '../../../mixture/density.ts';
import type { MixtureModel } from '../../../mixture/types.ts';

/** Each point's component, from 1, under a model that is still being fitted; 0 if it is incomplete. */
export function likeliestComponents(model: MixtureModel, points: number[][]): number[] {
  const density = marginal(model, [...model.columns.keys()]);
  return points.map((point) => {
    if (!point.every(Number.isFinite)) return 0;
    const posteriors = density.posteriors(point);
    return 1 + posteriors.indexOf(Math.max(...posteriors));
  });
}
