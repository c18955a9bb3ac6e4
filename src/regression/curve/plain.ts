/** One curve for a response that is seen exactly: y = μ + σ·(z − m), as `errors.ts` has it, and its starts. */
import { normal } from '../../families/laws/normal.ts';
import { withFixed } from '../../inference/fit.ts';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { likelihoodOf, type Model } from '../model.ts';
import { checkEnoughRows, type Problem } from '../problem.ts';
import { Errors } from './errors.ts';
import { residualsAt } from './residuals.ts';

/** A skewness that follows predictors gives many local maxima. */
const SKEW_STARTS = 12;

/** In standard deviations of the residuals: where the corner of a law that has one is started. */
const KINK_SHIFTS = [-1, -0.8, -0.6, -0.45, -0.3, -0.15, 0.15, 0.3, 0.45, 0.6, 0.8, 1];

export interface PlainModel extends Model {
  errors: Errors;
}

export function startsOf(problem: Problem, errors: Errors): Vector[] {
  const { law, location } = problem;
  const usual = errors.starts();
  if (!law.hasKink || location.intercept < 0) return usual;
  const unit = deviationOf(residualsAt(problem, usual[0]));
  const shifted = (start: Vector) =>
    KINK_SHIFTS.map((shift) =>
      start.with(location.intercept, start[location.intercept] + shift * unit),
    );
  return [...usual, ...usual.flatMap(shifted)];
}

export function plainModel(problem: Problem): PlainModel {
  const { frame, y, fixed, skew } = problem;
  const errors = new Errors(problem, frame, y);
  const likelihood = withFixed(likelihoodOf(errors.predictors, frame, errors.exact), fixed);
  checkEnoughRows(likelihood, y.length);

  function starts(seed: number): Vector[] {
    const usual = startsOf(problem, errors);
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
    sample: {
      rows: y.length,
      curveParameters: problem.location.parameters.length,
      isNormal: problem.law === normal && !problem.scale,
      // A corner has no curvature, and a law for each row would cost too much.
      canonical:
        problem.law.hasKink || skew ? undefined : (fit, steps) => errors.canonical(fit, steps),
    },
    errors,
    starts,
    conditionals: (theta, rows) => errors.conditionals(theta, rows),
  };
}
