/**
 * The skew contaminated normal: W = γ with probability ν and otherwise 1, and a half-normal shift:
 *
 *   f = ν·SN(y; μ, Ω/γ) + (1 − ν)·SN(y; μ, Ω),        P(d ≤ x) = ν·χ²_p(γx) + (1 − ν)·χ²_p(x).
 *
 * Lachos, Ghosh and Arellano-Valle (2010).
 */

import { log, log1p } from '../numerics/elementary.ts';
import { chiSquareCdf } from '../numerics/special.ts';
import { logSumExp } from '../numerics/vector.ts';
import type { Family, Position, Tail } from './family.ts';
import { halfNormalMoments, withHalfNormalShift } from './half-normal.ts';
import {
  logSkewNormalGiven,
  logSkewNormaliser,
  mixedExpectations,
  type ScaleTerm,
} from './skew-normal.ts';

function scaleTerms({ distance, projection, dimension }: Position, [nu, gamma]: Tail): ScaleTerm[] {
  return [
    {
      w: gamma,
      logJoint: log(nu) + logSkewNormalGiven(gamma, distance, projection, dimension),
    },
    { w: 1, logJoint: log1p(-nu) + logSkewNormalGiven(1, distance, projection, dimension) },
  ];
}

export const skewContaminated: Family<'skew-contaminated'> = {
  id: 'skew-contaminated',
  name: 'Skew-contaminated',
  summary: 'Lopsided clusters, each with a share of outliers spread more widely.',
  formula: 'f(y) = 2ν φ(y; μ, Ω/γ) Φ(A √γ) + 2(1 − ν) φ(y; μ, Ω) Φ(A)',
  skewed: true,

  // `tail1` is the mean outlier probability, and `tail2` that of an outlier's squared latent distance.
  // That distance is χ²(p + 1)/γ, which gives γ an M-step in closed form.
  tail: {
    parameters: [
      { name: 'nu', lowest: 0.001, highest: 0.99, starts: [0.1, 0.4, 0.8] },
      { name: 'gamma', lowest: 0.0001, highest: 0.99, starts: [0.3, 0.15] },
    ],
    degreesOfFreedom: false,
    maximise: ({ tail1, tail2 }, p) => [tail1, ((p + 1) * tail1) / tail2],
    score: ({ tail1, tail2 }, [nu, gamma], p) => [
      (tail1 - nu) / (nu * (1 - nu)),
      (((p + 1) * tail1) / gamma - tail2) / 2,
    ],
    // Half of what it would be if the outliers were known.
    information: ([nu, gamma], p) => [
      1 / (2 * nu * (1 - nu)),
      ((p + 1) * nu) / (4 * gamma * gamma),
    ],
  },

  logDensity: (at, tail) => logSumExp(scaleTerms(at, tail).map(({ logJoint }) => logJoint)),
  expectations: (at, tail) => mixedExpectations(at, scaleTerms(at, tail), (w) => Number(w < 1)),
  radius: {
    of: ({ distance }) => distance,
    cdf: (x, [nu, gamma], p) => nu * chiSquareCdf(gamma * x, p) + (1 - nu) * chiSquareCdf(x, p),
    describe: ([nu, gamma], p) =>
      `χ²(${p}), ${Number((100 * nu).toPrecision(2))}% of it × ${Number((1 / gamma).toPrecision(3))}`,
  },
  moments: ([nu, gamma]) => halfNormalMoments(nu / Math.sqrt(gamma) + 1 - nu, nu / gamma + 1 - nu),
  drawLatent: (random, [nu, gamma]) =>
    withHalfNormalShift(random.uniform() < nu ? gamma : 1, random),

  kernel: {
    step: 'skew-contaminated',
    constants: ([nu, gamma], p) => ({
      logNormaliser: logSkewNormaliser(p) + log1p(-nu),
      constants: [gamma, log(nu / (1 - nu)) + (p / 2) * log(gamma)],
    }),
  },
};
