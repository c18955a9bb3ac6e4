/**
 * A mixture of closed skew-normal Kalman filters, whose variances follow a Markov chain of regimes
 * (Kim, Ryu, Mallick and Genton 2014, section 3.3).
 */
import { applied, type Matrix, transposed } from '../../numerics/matrix.ts';
import { normalCdf } from '../../numerics/special.ts';
import { sum, times, type Vector } from '../../numerics/vector.ts';
import {
  type ClosedSkewNormal,
  closedMoments,
  closedPredicted,
  closedUpdated,
} from '../filters/closed.ts';
import { logNormalDensity } from '../filters/gaussian.ts';
import type { Particle, ParticleModel } from '../filters/particles.ts';

export interface Switching {
  first: ClosedSkewNormal;
  G: number;
  regimes: { Q: number; R: number }[];
  /** From the regime of its row to that of its column. */
  transitions: Matrix;
}

export interface Path extends Particle {
  law: ClosedSkewNormal;
  /** The chances of the next regime. */
  chances: Vector;
}

function stationaryOf(transitions: Matrix): Vector {
  let power = transitions;
  for (let squarings = 0; squarings < 30; squarings++) {
    const columns = transposed(power);
    power = power.map((row) => applied(columns, row)).map((row) => times(row, 1 / sum(row)));
  }
  return power[0];
}

/** Each particle is a path of regimes. Its marks say which regime it is in. */
export function asPaths({ first, G, regimes, transitions }: Switching): ParticleModel<Path> {
  const marks = regimes.map((_, own) => regimes.map((_other, regime) => Number(regime === own)));
  return {
    dynamics: { G, drift: 0, slopeQ: 0 },
    root: {
      law: first,
      state: closedMoments(first),
      Q: 0,
      marks: marks[0],
      chances: stationaryOf(transitions),
    },
    branches: true,
    children: (parent, y, step) =>
      regimes.map(({ Q, R }, regime) => {
        const ahead = step > 0 ? closedPredicted(parent.law, G, Q) : parent.law;
        const { level, P } = closedMoments(ahead);
        const { law, logDensity } = Number.isNaN(y)
          ? { law: ahead, logDensity: 0 }
          : closedUpdated(ahead, y, 1, R);
        return {
          particle: {
            law,
            state: closedMoments(law),
            Q,
            marks: marks[regime],
            chances: transitions[regime],
          },
          chance: parent.chances[regime],
          logDensity,
          cdf: normalCdf((y - level) / Math.sqrt(P + R)),
        };
      }),
  };
}

/** A smooth approximation of the likelihood, for its optimiser: one normal law is kept for each regime (Kim 1994). */
export function collapsedTerms(
  { first, G, regimes, transitions }: Switching,
  y: Float64Array,
): Float64Array {
  const { level, P } = closedMoments(first);
  let parts = stationaryOf(transitions).map((weight) => ({ weight, level, P }));
  return y.map((value, step) => {
    const isSeen = !Number.isNaN(value);
    const pairs = regimes.map(({ Q, R }, regime) =>
      parts.map((part, before) => {
        const [mean, variance] =
          step > 0 ? [G * part.level, G * G * part.P + Q] : [part.level, part.P];
        const [e, gain] = isSeen ? [value - mean, variance / (variance + R)] : [0, 0];
        const logWeight =
          Math.log(part.weight * transitions[before][regime]) +
          (isSeen ? logNormalDensity(e, variance + R) : 0);
        return { logWeight, level: mean + gain * e, P: variance * (1 - gain) };
      }),
    );
    const highest = pairs.reduce(
      (most, own) => own.reduce((inner, { logWeight }) => Math.max(inner, logWeight), most),
      -Infinity,
    );
    parts = pairs.map((own) => {
      const weights = own.map(({ logWeight }) => Math.exp(logWeight - highest) + 1e-200);
      const weight = sum(weights);
      const mean = own.reduce((total, pair, i) => total + weights[i] * pair.level, 0) / weight;
      const variance =
        own.reduce(
          (total, pair, i) => total + weights[i] * (pair.P + (pair.level - mean) ** 2),
          0,
        ) / weight;
      return { weight, level: mean, P: variance };
    });
    const total = parts.reduce((all, { weight }) => all + weight, 0);
    for (const part of parts) part.weight /= total;
    return highest + Math.log(total);
  });
}
