/**
 * The skew Laplace: T = 1/W = V ~ χ²(p + 1). With D = d + A², the distance under Σ,
 *
 *   log f = −½·log|Ω| − p·log 2 − ((p − 1)/2)·log π − lnΓ((p + 1)/2) − α(√D − A),
 *
 * and α(√D − A) ~ Gamma(p, 1). A marginal keeps the V of all p columns, so it is a variance-gamma
 * law and not a skew Laplace. Arslan (2010); as a mixture, Doğru, Bulut and Arslan (2017).
 */

import { log } from '../numerics/elementary.ts';
import { gammaCdf, LOG_TWO_PI, logBesselK, logGamma } from '../numerics/special.ts';
import type { Family, Position } from './family.ts';

/** E[W] = α/√D is infinite for a row at the location. This floor on √D lets EM move off that row. */
const LEAST_ROOT_DISTANCE = 1e-7;

function radius({ distance, projection, alpha }: Position): number {
  const root = Math.sqrt(distance + projection * projection);
  return alpha * (projection > 0 ? distance / (root + projection) : root - projection);
}

function logNormaliser(p: number): number {
  return -p * Math.LN2 - ((p - 1) / 2) * log(Math.PI) - logGamma((p + 1) / 2);
}

function logMarginal({ distance, projection, alpha, dimension }: Position, p: number): number {
  const order = (p + 1 - dimension) / 2;
  const root = Math.sqrt(distance + projection * projection);
  const bessel =
    root > 1e-100
      ? order * log(root / alpha) + logBesselK(order, alpha * root)
      : logGamma(order) + (order - 1) * Math.LN2 - 2 * order * log(alpha);
  const front = -(dimension * LOG_TWO_PI + (p - 1) * Math.LN2) / 2 - logGamma((p + 1) / 2);
  return front + log(alpha) + alpha * projection + bessel;
}

export const skewLaplace: Family<'skew-laplace'> = {
  id: 'skew-laplace',
  name: 'Skew Laplace',
  summary: 'Lopsided clusters with a sharp peak and exponential tails.',
  formula: 'f(y) ∝ exp(−α (√(d + A²) − A))',
  skewed: true,

  logDensity: (at, _tail, p) =>
    at.dimension < p ? logMarginal(at, p) : logNormaliser(p) - radius(at),
  expectations({ distance, projection, alpha }) {
    const root = Math.sqrt(distance + projection * projection);
    return {
      e1: alpha / Math.max(root, LEAST_ROOT_DISTANCE),
      e2: 1,
      e3: root / alpha + 1 / alpha ** 2,
    };
  },
  radius: {
    of: radius,
    cdf: (x, _tail, p) => gammaCdf(x, p),
    describe: (_tail, p) => `Gamma(${p}, 1)`,
  },
  moments: (_tail, p) => ({ shiftMean: p + 1, shiftVariance: 2 * (p + 1), spread: p + 1 }),
  drawLatent(random, _tail, p) {
    const v = 2 * random.gamma((p + 1) / 2);
    return { w: 1 / v, t: v };
  },

  kernel: {
    step: 'skew-laplace',
    constants: (_tail, p) => ({
      logNormaliser: logNormaliser(p),
      constants: [LEAST_ROOT_DISTANCE],
    }),
  },
};
