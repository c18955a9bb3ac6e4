/** Predictions of each of several correlated responses, by its own margin, which is a curve with skew-normal errors. */
import { omegaOf } from '../../inference/skew-normal/skew-normal.ts';
import { transposed } from '../../numerics/matrix.ts';
import { dot, tabulate, type Vector } from '../../numerics/vector.ts';
import { curveHook } from '../forecast/curve.ts';
import { type Forecaster, STORED_DRAWS } from '../forecast/forecaster.ts';
import { CONSTANT } from '../predictors/stored-predictor.ts';
import type { Problem } from '../problem.ts';
import type { Draw } from './posterior.ts';

/** Places that stand for these weights with equal ones. */
function resampled(weights: Vector): number[] {
  let [place, passed] = [0, weights[0]];
  return tabulate(STORED_DRAWS, (i) => {
    while (passed < (i + 0.5) / STORED_DRAWS) passed += weights[++place];
    return place;
  });
}

/** From the coefficients, ω and ψ, to those with log ω² and λ. */
function thetaOf(values: Vector): Vector {
  const [omega, psi] = values.slice(-2);
  return [...values.slice(0, -2), 2 * Math.log(omega), psi / Math.sqrt(omega ** 2 - psi ** 2)];
}

export function marginForecasters(
  problems: Problem[],
  draws: Draw[],
  weights: Vector,
): Forecaster[] {
  return problems.map(({ recordedName, location }, j) => {
    const own = draws.map(({ coefficients, errors }) => [
      ...coefficients[j],
      omegaOf(errors)[j],
      errors.psi[j],
    ]);
    return {
      response: recordedName,
      meaning: `the mean of ${recordedName}, whatever the other responses are`,
      isMean: true,
      law: curveHook.law({
        errors: 'skew-normal',
        isSinh: false,
        anchor: 'location',
        isLogged: false,
      }),
      predictors: [location.stored(), CONSTANT, CONSTANT],
      theta: thetaOf(transposed(own).map((values) => dot(values, weights))),
      draws: resampled(weights).map((place) => thetaOf(own[place])),
    };
  });
}
