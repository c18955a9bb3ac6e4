/** A posterior's mode and curvature, from which its chains set out. */
import { InputError } from '../../data/input-error.ts';
import { cholesky, inverseFromCholesky, madePositive } from '../../numerics/matrix.ts';
import { curvatureAt, maximise } from '../../numerics/optimisation/optimise.ts';
import type { Normal } from '../../numerics/sampling/metropolis.ts';
import type { Vector } from '../../numerics/vector.ts';
import { type Likelihood, objectiveOf } from '../likelihood.ts';

/** The posterior is given as a likelihood with no fixed parameter, in which the log prior is one more term. */
export function normalAtMode(posterior: Likelihood, start: Vector): Normal {
  const objective = {
    ...objectiveOf(posterior),
    reach: posterior.parameters.map(({ unit = 1 }) => 2 * unit),
  };
  const { point, value } = maximise(objective, start, { tolerance: 1e-4, iterations: 100 });
  const curvature =
    Number.isFinite(value) &&
    (curvatureAt(objective, point, [...point.keys()]) ?? objective.metric(point));
  const lower = curvature && cholesky(madePositive(curvature, 1e-11));
  if (!lower)
    throw new InputError(
      'The posterior has no peak to start from. Fix a parameter, or simplify the model.',
    );
  return { centre: point, covariance: inverseFromCholesky(lower) };
}
