/**
 * The restricted skew-t: Student's W and a half-normal shift. With k = ν + p,
 *
 *   f = 2·t(y; μ, Ω, ν)·F_k(A·√(k/(ν + d))),
 *
 * where F_k is Student's distribution function, and d/p ~ F(p, ν).
 * Azzalini and Capitanio (2003); as a mixture, Wang, Ng and McLachlan (2009).
 */

import { exp, log } from '../numerics/elementary.ts';
import { digamma, logGamma, logStudentCdf, logStudentDensity } from '../numerics/special.ts';
import type { Expectations, Family, Position, Tail } from './family.ts';
import { halfNormalExpectations, halfNormalMoments, withHalfNormalShift } from './half-normal.ts';
import { drawStudentScale, studentSpread, t } from './t.ts';

/** E[W^(−1/2)]. */
function meanRootSpread(nu: number): number {
  if (nu <= 1) return Number.POSITIVE_INFINITY;
  return Math.sqrt(nu / 2) * exp(logGamma((nu - 1) / 2) - logGamma(nu / 2));
}

function expectations(at: Position, [nu]: Tail): Expectations {
  const k = nu + at.dimension;
  const spread = nu + at.distance;
  const root = Math.sqrt(k / spread);
  const x = at.projection * root;
  const tau = root * exp(logStudentDensity(x, k) - logStudentCdf(x, k));

  // E[log W] is the slope in k/2 of the log of the normalising integral, at a fixed x/√k.
  const logCdfAt = (degrees: number): number => logStudentCdf(x * Math.sqrt(degrees / k), degrees);
  const difference = (step: number): number => (logCdfAt(k + step) - logCdfAt(k - step)) / step;
  const skewing = (4 * difference(k / 500) - difference(k / 250)) / 3;
  return {
    ...halfNormalExpectations(at, (k + at.projection * tau) / spread, tau),
    tail1: digamma(k / 2) - log(spread / 2) + skewing,
  };
}

export const skewT: Family<'skew-t'> = {
  id: 'skew-t',
  name: 'Skew-t',
  summary: 'Lopsided clusters with heavy tails; the best all-rounder.',
  formula: 'f(y) = 2 t(y; μ, Ω, ν) F(A √((ν + p)/(ν + d)); ν + p)',
  skewed: true,
  tail: t.tail,

  logDensity(at, [nu], p) {
    const k = nu + at.dimension;
    const argument = at.projection * Math.sqrt(k / (nu + at.distance));
    return Math.LN2 + t.logDensity(at, [nu], p) + logStudentCdf(argument, k);
  },
  expectations,
  radius: t.radius,
  moments: ([nu]) => halfNormalMoments(meanRootSpread(nu), studentSpread(nu)),
  drawLatent: (random, [nu]) => withHalfNormalShift(drawStudentScale(random, nu), random),

  kernel: {
    step: 'skew-t',
    constants(tail, p) {
      const { logNormaliser, constants } = t.kernel.constants(tail, p);
      return { logNormaliser: Math.LN2 + logNormaliser, constants };
    },
  },
};
