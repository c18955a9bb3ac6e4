/** Works out by quadrature whatever a law does not give in closed form. */

import { logCumulative } from '../../numerics/integration/integrate.ts';
import { once } from '../../numerics/once.ts';
import { lineMaximum, lineRoot } from '../../numerics/optimisation/roots.ts';
import { logStandardNormal } from '../../numerics/special.ts';
import { evenlySpaced } from '../../numerics/statistics.ts';
import { indexOfMax, logOneMinusExp } from '../../numerics/vector.ts';
import type { Standard } from './law.ts';

type Given = Partial<Standard> & Pick<Standard, 'logDensity' | 'slope'>;

/** Roughly the width of a law that is far narrower than the normal, by its height at 0, and otherwise 1. A power of 2. */
export function widthOf(logDensity: (z: number) => number): number {
  const halvings = Math.floor((logDensity(0) - logStandardNormal(0)) / Math.LN2);
  return halvings > 0 ? 2 ** -halvings : 1;
}

/** log ∫ exp(logF) below z. In v = asinh(z/width) even a power-law tail falls exponentially. */
export function logMassBelow(logF: (z: number) => number, width = 1): (z: number) => number {
  const cumulative = logCumulative(
    (v) => logF(width * Math.sinh(v)) + Math.log(width * Math.cosh(v)),
  );
  return (z) => cumulative(Math.asinh(z / width));
}

/** E[zᵖ]. It is infinite, or NaN, where zᵖ⁺¹·f(z) does not fall far out in a tail. */
export function rawMoment(logDensity: (z: number) => number, power: number): number {
  function side(sign: number): number {
    const logTerm = (z: number) => power * Math.log(-z) + logDensity(-sign * z);
    const diverges = logTerm(-1e12) + Math.log(1e4) > logTerm(-1e8) - 0.1;
    return diverges ? Infinity : Math.exp(logMassBelow(logTerm)(0));
  }
  return side(1) + (-1) ** power * side(-1);
}

/** Where the density has a peak, from left to right. */
export function modesOf({
  logDensity,
  quantile,
}: Pick<Standard, 'logDensity' | 'quantile'>): number[] {
  const [low, high] = [quantile(0.02), quantile(0.98)].map(Math.asinh);
  const grid = evenlySpaced(1.5 * low - 0.5 * high, 1.5 * high - 0.5 * low, 81).map(Math.sinh);
  const heights = grid.map((z) => logDensity(z));
  return grid.flatMap((_, i) =>
    heights[i] > heights[i - 1] && heights[i] >= heights[i + 1]
      ? lineMaximum(logDensity, grid[i - 1], grid[i + 1])
      : [],
  );
}

export function complete(given: Given): Standard {
  const { logDensity, slope } = given;
  const integrals = once(() =>
    [1, -1].map((side) => logMassBelow((z) => logDensity(side * z), widthOf(logDensity))),
  );
  const below = given.logCdf ?? ((z: number) => integrals()[0](z));
  const above = given.logSurvival ?? ((z: number) => integrals()[1](-z));
  /** Past the middle, one tail is known best from the other. */
  const oneTail =
    (own: (z: number) => number, other: (z: number) => number, side: number) => (z: number) => {
      if (side * z <= 0) return own(z);
      const logRest = other(z);
      return logRest < -0.1 ? logOneMinusExp(logRest) : own(z);
    };
  const logCdf = given.logCdf ?? oneTail(below, above, 1);
  const logSurvival = given.logSurvival ?? oneTail(above, below, -1);

  function search(probability: number): number {
    if (!(probability > 0 && probability < 1)) return (probability - 0.5) * Infinity;
    const miss = (v: number) =>
      probability <= 0.5
        ? logCdf(Math.sinh(v)) - Math.log(probability)
        : Math.log1p(-probability) - logSurvival(Math.sinh(v));
    return Math.sinh(lineRoot(miss, 0, 1));
  }
  const quantile = given.quantile ?? search;
  const mean = once(given.mean ?? (() => rawMoment(logDensity, 1)));

  function highestMode(): number {
    const modes = modesOf({ logDensity, quantile });
    const rough = modes[indexOfMax(modes.map((z) => logDensity(z)))];
    // The slope's root is sharper than the flat top, and derivatives of the mode need that.
    return lineRoot((z) => -slope(z), rough, 1e-5 * (1 + Math.abs(rough)));
  }

  return {
    logDensity,
    slope,
    logCdf,
    logSurvival,
    quantile,
    mean,
    variance: once(given.variance ?? (() => rawMoment(logDensity, 2) - mean() ** 2)),
    mode: once(given.mode ?? highestMode),
    draw: given.draw ?? ((random) => quantile(random.uniform())),
  };
}
