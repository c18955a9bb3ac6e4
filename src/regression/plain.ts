/** The model of a response that is seen exactly, with one curve. */
import { withFixed } from '../inference/fit.ts';
import { createRandom } from '../numerics/random.ts';
import { tabulate, type Vector } from '../numerics/vector.ts';
import { Errors } from './errors.ts';
import { likelihoodOf, type Model } from './model.ts';
import { checkEnoughRows, type Problem } from './problem.ts';

/** A skewness that follows predictors gives many local maxima. */
const SKEW_STARTS = 12;

export function plainModel(problem: Problem): Model & { errors: Errors } {
  const { frame, y, fixed, skew } = problem;
  const errors = new Errors(problem, frame, y);
  const likelihood = withFixed(likelihoodOf(errors.predictors, frame, errors.exact), fixed);
  checkEnoughRows(likelihood, y.length);

  function starts(seed: number): Vector[] {
    const usual = errors.starts();
    const random = createRandom(seed);
    const tilted = (start: Vector) =>
      likelihood.parameters.map(({ group, spread }, j) =>
        group === 'Skewness' && spread ? (0.5 * random.normal()) / spread : start[j],
      );
    const isTilted =
      skew && likelihood.parameters.some(({ group, spread }) => group === 'Skewness' && spread);
    return [
      ...usual,
      ...tabulate(isTilted ? SKEW_STARTS : 0, (i) => tilted(usual[i % usual.length])),
    ];
  }
  return {
    ...likelihood,
    errors,
    starts,
    conditionals: (theta, rows) => errors.conditionals(theta, rows),
  };
}
