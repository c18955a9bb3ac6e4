/**
 * Student's t: W ~ Gamma(ν/2, rate ν/2) and δ = 0. With k = ν + p,
 *
 *   log f = lnΓ(k/2) − lnΓ(ν/2) − (p/2)·log(πν) − ½·log|Σ| − (k/2)·log(1 + d/ν),
 *
 * and d/p ~ F(p, ν). Peel and McLachlan (2000).
 */

import { exp, log, log1p } from '../numerics/elementary.ts';
import { increasingRoot } from '../numerics/optimisation/roots.ts';
import type { Random } from '../numerics/random.ts';
import { digamma, logBetaCdf, logGamma, trigamma } from '../numerics/special.ts';
import type { Family, TailMeans, TailParameter, TailRule } from './family.ts';

/** `tail1` is the mean of E[log W]. */
function degreesScore({ e1, tail1 }: TailMeans, nu: number): number {
  return (log(nu / 2) - digamma(nu / 2) + 1 + tail1 - e1) / 2;
}

function logNormaliser(nu: number, p: number): number {
  return logGamma((nu + p) / 2) - logGamma(nu / 2) - (p / 2) * log(Math.PI * nu);
}

export function drawStudentScale(random: Random, nu: number): number {
  return random.gamma(nu / 2) / (nu / 2);
}

export function studentSpread(nu: number): number {
  return nu > 2 ? nu / (nu - 2) : Number.POSITIVE_INFINITY;
}

export function studentTail(lowest: number): TailRule {
  const degrees: TailParameter = { name: 'nu', lowest, highest: 200, starts: [10, 4, 30] };
  return {
    parameters: [degrees],
    degreesOfFreedom: true,
    maximise: (means) => [
      increasingRoot((nu) => -degreesScore(means, nu), degrees.lowest, degrees.highest),
    ],
    score: (means, [nu]) => [degreesScore(means, nu)],
    // Fisher's information for ν (Lange, Little and Taylor 1989).
    information: ([nu], p) => [
      (trigamma(nu / 2) - trigamma((nu + p) / 2)) / 4 -
        (p * (nu + p + 4)) / (2 * nu * (nu + p) * (nu + p + 2)),
    ],
  };
}

export const t: Family<'t'> = {
  id: 't',
  name: 'Student t',
  summary: 'Symmetric clusters with heavy tails, which outliers do not pull about.',
  formula: 'f(y) ∝ (1 + d/ν)^(−(ν + p)/2)',
  skewed: false,

  tail: studentTail(0.5),

  logDensity: ({ distance, dimension }, [nu]) =>
    logNormaliser(nu, dimension) - ((nu + dimension) / 2) * log1p(distance / nu),
  expectations: ({ distance, dimension }, [nu]) => ({
    e1: (nu + dimension) / (nu + distance),
    tail1: digamma((nu + dimension) / 2) - log((nu + distance) / 2),
  }),
  radius: {
    of: ({ distance }) => distance,
    cdf: (distance, [nu], p) => exp(logBetaCdf(distance / nu, p / 2, nu / 2)),
    describe: ([nu], p) => `${p} × F(${p}, ${Number(nu.toPrecision(3))})`,
  },
  moments: ([nu]) => ({
    shiftMean: nu > 1 ? 0 : Number.POSITIVE_INFINITY,
    shiftVariance: 0,
    spread: studentSpread(nu),
  }),
  drawLatent: (random, [nu]) => ({ w: drawStudentScale(random, nu), t: 0 }),

  kernel: {
    step: 't',
    constants: ([nu], p) => ({
      logNormaliser: logNormaliser(nu, p),
      constants: [nu, nu + p, digamma((nu + p) / 2) - log(nu / 2)],
    }),
  },
};
