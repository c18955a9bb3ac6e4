/**
 * The mixture's likelihood for the climbs from many starts, at about half the cost. The shapes' scores are one-sided
 * differences, and an expert passes over rows that it has no share in. That is too rough for standard errors.
 */
import { type Likelihood, valuesAt } from '../../inference/likelihood.ts';
import type { Vector } from '../../numerics/vector.ts';
import { residualsAt } from '../curve/residuals.ts';
import { gateScores } from './gate.ts';
import type { Mixture } from './mixture.ts';

/** Near the square root of the rounding error. */
const STEP = 1e-7;
const LEAST_MEMBERSHIP = 1e-9;

export function roughLikelihood(mixture: Mixture): Likelihood {
  const { law, location, frame, y } = mixture.problem;
  const columns = location.on(frame).jacobian([]);
  const p = columns.length;
  const lawAt = (own: Vector) => law.at(valuesAt(mixture.expert, own).slice(p + 1));

  function expertScores(own: Vector, memberships: Float64Array, logDensities: Float64Array) {
    const errors = residualsAt(mixture.problem, own.slice(0, p));
    const logSigma = own[p] / 2;
    const sigma = Math.exp(logSigma);
    const { slope } = lawAt(own);
    const moved = law.shapes.map((_, j) => lawAt(own.with(p + 1 + j, own[p + 1 + j] + STEP)));
    const scores = own.map(() => new Float64Array(y.length));
    for (let row = 0; row < y.length; row++) {
      const share = memberships[row];
      if (share < LEAST_MEMBERSHIP) continue;
      const z = errors[row] / sigma;
      const pull = -share * slope(z);
      for (let j = 0; j < p; j++) scores[j][row] = (pull * columns[j][row]) / sigma;
      scores[p][row] = (pull * z - share) / 2;
      for (let j = 0; j < moved.length; j++)
        scores[p + 1 + j][row] =
          (share * (moved[j].logDensity(z) - logSigma - logDensities[row])) / STEP;
    }
    return scores;
  }

  return {
    parameters: mixture.parameters,
    terms: mixture.terms,
    scores(theta) {
      const { chances, memberships, logDensities } = mixture.posterior(theta);
      const { experts } = mixture.partsOf(theta);
      return [
        ...gateScores(mixture.gateColumns, chances, memberships),
        ...experts.flatMap((own, k) => expertScores(own, memberships[k], logDensities[k])),
      ];
    },
  };
}
