/**
 * The skew-normal: W = 1 and a half-normal shift, so f = 2·φ(y; μ, Ω)·Φ(A), and d ~ χ²(p).
 * Azzalini and Dalla Valle (1996).
 */

import { exp, log } from '../numerics/elementary.ts';
import { inverseMills, LOG_TWO_PI, logNormalCdf } from '../numerics/special.ts';
import { logSumExp, sum } from '../numerics/vector.ts';
import type { Expectations, Family, Position } from './family.ts';
import { halfNormalExpectations, halfNormalMoments, withHalfNormalShift } from './half-normal.ts';
import { normal } from './normal.ts';

/** log 2 − (p/2)·log 2π. */
export function logSkewNormaliser(p: number): number {
  return Math.LN2 - (p * LOG_TWO_PI) / 2;
}

/** The density given W = w, which the slash and contaminated families mix over. */
export function logSkewNormalGiven(
  w: number,
  distance: number,
  projection: number,
  p: number,
): number {
  return (
    logSkewNormaliser(p) + (p * log(w) - w * distance) / 2 + logNormalCdf(Math.sqrt(w) * projection)
  );
}

/** One value of W, and log(its prior mass × the density given it). */
export interface ScaleTerm {
  w: number;
  logJoint: number;
}

/** The E-step of a finite mixture over W. `tail1` is the posterior mean of `statistic`. */
export function mixedExpectations(
  at: Position,
  terms: ScaleTerm[],
  statistic: (w: number) => number,
): Expectations {
  const total = logSumExp(terms.map(({ logJoint }) => logJoint));
  const mean = (f: (w: number) => number): number =>
    sum(terms.map(({ w, logJoint }) => f(w) * exp(logJoint - total)));
  const tau = mean((w) => Math.sqrt(w) * inverseMills(Math.sqrt(w) * at.projection));
  return {
    ...halfNormalExpectations(
      at,
      mean((w) => w),
      tau,
    ),
    tail1: mean(statistic),
  };
}

export const skewNormal: Family<'skew-normal'> = {
  id: 'skew-normal',
  name: 'Skew-normal',
  summary: 'Lopsided clusters with light tails.',
  formula: 'f(y) = 2 φ(y; μ, Ω) Φ(A)',
  skewed: true,

  logDensity: ({ distance, projection, dimension }) =>
    logSkewNormalGiven(1, distance, projection, dimension),
  expectations: (at) => halfNormalExpectations(at, 1, inverseMills(at.projection)),
  radius: normal.radius,
  moments: () => halfNormalMoments(1, 1),
  drawLatent: (random) => withHalfNormalShift(1, random),

  kernel: {
    step: 'skew-normal',
    constants: (_tail, p) => ({ logNormaliser: logSkewNormaliser(p), constants: [] }),
  },
};
