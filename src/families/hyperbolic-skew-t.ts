/**
 * The generalised hyperbolic skew-t: T = 1/W = V ~ InverseGamma(ν/2, ν/2). With D = d + A², the
 * distance under Σ, and I the integral of numerics/inverse-gaussian.ts,
 *
 *   log f = log I(−(ν + p)/2, ν + D, α² − 1) + αA − (p/2)·log 2π − ½·log|Σ| + (ν/2)·log(ν/2) − lnΓ(ν/2).
 *
 * Its tail is a power law along δ, and exponential in other directions. It has no skew-normal limit.
 * Aas and Haff (2006); as a mixture, Murray, McNicholas and Browne (2013).
 */
import { inverseGaussian } from '../numerics/distributions/inverse-gaussian.ts';
import { log } from '../numerics/elementary.ts';
import { LOG_TWO_PI, logGamma } from '../numerics/special.ts';
import type { Family, Position, Tail } from './family.ts';
import { simulatedRadius } from './simulated-radius.ts';
import { drawStudentScale, studentSpread, studentTail } from './t.ts';

/** Starts take their shapes from moments, and the variance needs ν above 4. */
const LEAST_SHAPING_NU = 8;

function logNormaliser(nu: number, p: number): number {
  return (nu / 2) * log(nu / 2) - logGamma(nu / 2) - (p / 2) * LOG_TWO_PI;
}

/** The density and the E-step together, since one sum gives both. */
export function hyperbolicRow({ distance, projection, alpha, dimension }: Position, [nu]: Tail) {
  const chi = nu + distance + projection * projection;
  const lambda = -(nu + dimension) / 2;
  const rho = (alpha - 1) * (alpha + 1);
  const given = inverseGaussian(lambda, chi, rho);
  // √(λ² + χρ) − αA cancels far out along δ, so there it is taken from the difference of their squares.
  const root = Math.sqrt(lambda * lambda + chi * rho);
  const squares =
    lambda * lambda + nu * rho + Math.max(0, distance * rho - projection * projection);
  const gap = projection > 0 ? squares / (root + alpha * projection) : root - alpha * projection;
  return {
    logDensity: logNormaliser(nu, dimension) + given.logScaled - gap + log(alpha),
    e1: given.meanInverse,
    e2: 1,
    e3: given.mean,
    tail1: -given.meanLog,
  };
}

const logDensity: Family['logDensity'] = (at, tail) => hyperbolicRow(at, tail).logDensity;

const drawLatent: Family['drawLatent'] = (random, [nu]) => {
  const w = drawStudentScale(random, nu);
  return { w, t: 1 / w };
};

export const hyperbolicSkewT: Family<'hyperbolic-skew-t'> = {
  id: 'hyperbolic-skew-t',
  name: 'Hyperbolic skew-t',
  summary: 'One very heavy tail, and lighter ones in all other directions.',
  formula: 'f(y) ∝ exp(αA) K(√((α² − 1) χ); (ν + p)/2) χ^(−(ν + p)/4), χ = ν + d + A²',
  skewed: true,
  specialised: true,
  tail: studentTail(1),
  shapingTail: ([nu]) => [Math.max(nu, LEAST_SHAPING_NU)],

  logDensity,
  expectations(at, tail) {
    const { e1, e2, e3, tail1 } = hyperbolicRow(at, tail);
    return { e1, e2, e3, tail1 };
  },
  radius: simulatedRadius({ logDensity, drawLatent }),
  moments: ([nu]) => ({
    shiftMean: studentSpread(nu),
    shiftVariance: nu > 4 ? (2 * studentSpread(nu) ** 2) / (nu - 4) : Infinity,
    spread: studentSpread(nu),
  }),
  drawLatent,

  kernel: {
    step: 'hyperbolic-skew-t',
    constants: ([nu], p) => ({
      logNormaliser: logNormaliser(nu, p),
      constants: [nu, -(nu + p) / 2],
    }),
  },
};
