/** A law divided by a random S, so that f(z) = E[S·g(Sz)], for two laws of S. */
import { logCumulative } from '../../numerics/integration/integrate.ts';
import { LOGIT } from '../../numerics/links.ts';
import { logAdd, logOneMinusExp } from '../../numerics/vector.ts';
import { complete } from './complete.ts';
import type { Shape, Standard } from './law.ts';

/** Nearer to zero than this, a slash density is taken from its tangent there. */
const CENTRE = 1e-6;

/** Given E[1/S] and E[1/S²]. */
function momentsOver(
  base: Standard,
  first: number,
  second: number,
): Pick<Standard, 'mean' | 'variance'> {
  return {
    mean: () => first * base.mean(),
    variance: () => second * (base.variance() + base.mean() ** 2) - (first * base.mean()) ** 2,
  };
}

/**
 * S ~ Beta(q, 1). Then f(z) = q·|z|^(−q − 1)·∫ tᵠ·g(±t) dt from 0 to |z|, whose integral all rows share;
 * z·f′ = q·g − (q + 1)·f; and F = G − z·f/q.
 */
export function slashed(base: Standard, q: number): Standard {
  const [left, right] = [-1, 1].map((side) =>
    logCumulative((v) => (q + 1) * v + base.logDensity(side * Math.exp(v))),
  );
  const slopeAtZero = () => (base.slope(0) * (q + 1)) / (q + 2);

  function logDensity(z: number): number {
    if (Math.abs(z) < CENTRE) return Math.log(q / (q + 1)) + base.logDensity(0) + z * slopeAtZero();
    const v = Math.log(Math.abs(z));
    return Math.log(q) - (q + 1) * v + (z < 0 ? left : right)(v);
  }
  const logOutward = (z: number) =>
    logAdd(z < 0 ? base.logCdf(z) : base.logSurvival(z), Math.log(Math.abs(z) / q) + logDensity(z));

  return complete({
    logDensity,
    slope: (z) =>
      Math.abs(z) < CENTRE
        ? slopeAtZero()
        : (q * Math.exp(base.logDensity(z) - logDensity(z)) - q - 1) / z,
    logCdf: (z) => (z < 0 ? logOutward(z) : logOneMinusExp(logOutward(z))),
    logSurvival: (z) => (z < 0 ? logOneMinusExp(logOutward(z)) : logOutward(z)),
    ...momentsOver(base, q > 1 ? q / (q - 1) : Number.NaN, q > 2 ? q / (q - 2) : Infinity),
    draw: (random) => base.draw(random) / random.uniform() ** (1 / q),
  });
}

export const CONTAMINATION: Shape[] = [
  {
    name: 'nu1',
    role: 'tail',
    link: LOGIT,
    lowest: 0.001,
    highest: 0.99,
    starts: [0.15],
    meaning: 'The share of outliers.',
  },
  {
    name: 'nu2',
    role: 'tail',
    link: LOGIT,
    lowest: 1e-4,
    highest: 0.99,
    starts: [0.2],
    meaning: 'The variance of the other rows, as a share of that of the outliers.',
  },
];

/** S² is `precision` with probability `share`, and otherwise 1. */
export function contaminated(base: Standard, share: number, precision: number): Standard {
  const s = Math.sqrt(precision);
  const logWide = Math.log(share);
  const logCore = Math.log1p(-share);
  const mixed =
    (of: (z: number) => number, logFactor = 0) =>
    (z: number) =>
      logAdd(logWide + logFactor + of(s * z), logCore + of(z));
  const logDensity = mixed(base.logDensity, Math.log(s));
  return complete({
    logDensity,
    slope(z) {
      const core = Math.exp(logCore + base.logDensity(z) - logDensity(z));
      return core * base.slope(z) + (1 - core) * s * base.slope(s * z);
    },
    logCdf: mixed(base.logCdf),
    logSurvival: mixed(base.logSurvival),
    ...momentsOver(base, 1 - share + share / s, 1 - share + share / precision),
    draw: (random) => base.draw(random) / (random.uniform() < share ? s : 1),
  });
}
