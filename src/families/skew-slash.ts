/**
 * The skew-slash: W ~ Beta(ν, 1) and a half-normal shift, so
 *
 *   f = ∫₀¹ ν·w^(ν−1)·SN(y; μ, Ω/w) dw,
 *   P(d ≤ x) = χ²_p(x) − (2/x)^ν·Γ(p/2 + ν)/Γ(p/2)·χ²_(p+2ν)(x).
 *
 * Wang and Genton (2006); Lachos, Ghosh and Arellano-Valle (2010).
 */

import { exp, log, pow } from '../numerics/elementary.ts';
import { gaussLegendre } from '../numerics/integration/quadrature.ts';
import { chiSquareCdf, digamma, logGamma } from '../numerics/special.ts';
import { logSumExp } from '../numerics/vector.ts';
import type { Family, Position, Tail } from './family.ts';
import { halfNormalMoments, withHalfNormalShift } from './half-normal.ts';
import {
  logSkewNormalGiven,
  logSkewNormaliser,
  mixedExpectations,
  type ScaleTerm,
} from './skew-normal.ts';

const NODES = gaussLegendre(40);

/** The integral over w, as a Gauss–Legendre sum. */
function scaleTerms({ distance, projection, dimension }: Position, [nu]: Tail): ScaleTerm[] {
  // The integrand is like w^(a−1)·e^(−w·decay/2), so it has vanished by `end`.
  const a = nu + dimension / 2;
  const decay = distance + Math.min(projection, 0) ** 2;
  const end = Math.min(1, (Math.sqrt(2 * a) + 6.5) ** 2 / decay);
  // Putting w = end·u^power smooths the integrand at 0, which a small a needs more.
  const power = a < 3 ? 4 : 2;
  return NODES.map(({ at, weight }) => {
    const w = end * pow(at, power);
    const logWeight = log((nu * power * weight) / at) + nu * log(w);
    return { w, logJoint: logWeight + logSkewNormalGiven(w, distance, projection, dimension) };
  });
}

function distanceCdf(x: number, [nu]: Tail, p: number): number {
  if (x <= 0) return 0;
  const logFactor = nu * log(2 / x) + logGamma(p / 2 + nu) - logGamma(p / 2);
  const inner = chiSquareCdf(x, p + 2 * nu);
  // Where that underflows, x is so small that the ratio of the two terms is at its limit.
  if (inner < 1e-290) return (chiSquareCdf(x, p) * nu) / (nu + p / 2);
  return chiSquareCdf(x, p) - exp(logFactor + log(inner));
}

/** E[W^(−power)]. */
function inverseMoment(nu: number, power: number): number {
  return nu > power ? nu / (nu - power) : Number.POSITIVE_INFINITY;
}

export const skewSlash: Family<'skew-slash'> = {
  id: 'skew-slash',
  name: 'Skew-slash',
  summary: 'Lopsided clusters with a near-normal core and very heavy tails.',
  formula: 'f(y) = ∫₀¹ ν w^(ν − 1) 2 φ(y; μ, Ω/w) Φ(A √w) dw',
  skewed: true,

  // `tail1` is the mean of E[log W].
  tail: {
    parameters: [{ name: 'nu', lowest: 0.25, highest: 100, starts: [3, 1.5, 8] }],
    degreesOfFreedom: false,
    maximise: ({ tail1 }) => [-1 / tail1],
    score: ({ tail1 }, [nu]) => [1 / nu + tail1],
    information: ([nu], p) => [1 / (nu * nu * (1 + (2 * nu * nu) / p))],
  },

  logDensity: (at, tail) => logSumExp(scaleTerms(at, tail).map(({ logJoint }) => logJoint)),
  expectations: (at, tail) => mixedExpectations(at, scaleTerms(at, tail), log),
  radius: {
    of: ({ distance }) => distance,
    cdf: distanceCdf,
    describe: ([nu], p) => `χ²(${p}) / Beta(${Number(nu.toPrecision(3))}, 1)`,
  },
  moments: ([nu]) => halfNormalMoments(inverseMoment(nu, 0.5), inverseMoment(nu, 1)),
  drawLatent: (random, [nu]) => withHalfNormalShift(pow(random.uniform(), 1 / nu), random),

  kernel: {
    step: 'skew-slash',
    constants([nu], p) {
      const a = nu + p / 2;
      return {
        logNormaliser: logSkewNormaliser(p) + log(nu),
        constants: [a, logGamma(a), digamma(a)],
      };
    },
  },
};
