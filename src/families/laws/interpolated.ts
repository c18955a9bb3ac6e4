/**
 * A fit asks for the density or the tails of every row, which is dear where they are integrals. Where all rows share
 * one law, its log density and its log-odds log(F/(1 − F)) are interpolated in asinh z, in which both are nearly straight.
 */
import { type Accuracy, interpolant } from '../../numerics/interpolation/interpolant.ts';
import { logAdd, logOneMinusExp } from '../../numerics/vector.ts';
import { complete, widthOf } from './complete.ts';
import type { Law, Standard } from './law.ts';

/** Enough for a sampler, with the fewest nodes. */
export const FOUR_DECIMALS: Accuracy = {
  degree: 5,
  tolerance: 1e-4,
  steps: [1 / 4, 1 / 8, 1 / 16],
};

/** Enough to take derivatives by differences. */
export const TEN_DECIMALS: Accuracy = {
  degree: 11,
  tolerance: 1e-10,
  steps: [1 / 16, 1 / 32, 1 / 64, 1 / 128],
};

/** From whichever tail is the smaller. */
function logOddsAt({ logCdf, logSurvival }: Standard, z: number): number {
  const logBelow = logCdf(z);
  return logBelow - (logBelow < -Math.LN2 ? logOneMinusExp(logBelow) : logSurvival(z));
}

export function interpolated(law: Law, accuracy: Accuracy): Law {
  const isDear = law.rowsPerNode !== undefined && law.rowsPerNode < 1;
  return {
    ...law,
    at(shapes) {
      const exact = law.at(shapes);
      const width = widthOf(exact.logDensity);
      function quick(of: (z: number) => number): (z: number) => number {
        const inAsinh = interpolant((v) => of(width * Math.sinh(v)), accuracy);
        return (z) => inAsinh(Math.asinh(z / width));
      }
      const logDensity = quick(exact.logDensity);
      // Tails that are integrals of a dear density are taken from its interpolant.
      const tails = isDear ? complete({ logDensity, slope: exact.slope }) : exact;
      const logOdds = quick((z) => logOddsAt(tails, z));
      return {
        ...exact,
        logDensity,
        slope: isDear ? quick(exact.slope) : exact.slope,
        logCdf: (z) => -logAdd(0, -logOdds(z)),
        logSurvival: (z) => -logAdd(0, logOdds(z)),
        quantile: tails.quantile,
      };
    },
  };
}
