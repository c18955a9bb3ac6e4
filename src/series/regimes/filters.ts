/**
 * A mixture of closed skew-normal Kalman filters, whose variances and dynamics follow a Markov chain of regimes
 * (Kim, Ryu, Mallick and Genton 2014, section 3.3).
 */
import type { Parameter } from '../../inference/likelihood.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import { normalCdf } from '../../numerics/special.ts';
import type { Vector } from '../../numerics/vector.ts';
import {
  type ClosedSkewNormal,
  closedMoments,
  closedPredicted,
  closedUpdated,
} from '../filters/closed.ts';
import { type Dynamics, logNormalDensity } from '../filters/gaussian.ts';
import type { Particle, ParticleModel } from '../filters/particles.ts';
import { chainTerms, stationaryOf } from './chain.ts';

export interface Switching {
  first: ClosedSkewNormal;
  G: number;
  /** A regime's own dynamics replace G. */
  regimes: { Q: number; R: number; dynamics?: Dynamics }[];
  /** From the regime of its row to that of its column. */
  transitions: Matrix;
}

/** What may switch, as parameters. */
export interface Scheme {
  title: string;
  /** The names of the regimes after the first. */
  shown: string[];
  parameters: Parameter[];
  starts: Record<string, number>[];
  at(values: Record<string, number>): Pick<Switching, 'regimes' | 'transitions'>;
}

export interface Path extends Particle {
  law: ClosedSkewNormal;
  /** The chances of the next regime. */
  chances: Vector;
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
      dynamics: regimes[0].dynamics,
      marks: marks[0],
      chances: stationaryOf(transitions),
    },
    branches: true,
    children: (parent, y, step) =>
      regimes.map(({ Q, R, dynamics }, regime) => {
        const ahead =
          step > 0 ? closedPredicted(parent.law, dynamics?.G ?? G, Q, dynamics?.drift) : parent.law;
        const { level, P } = closedMoments(ahead);
        const { law, logDensity } = Number.isNaN(y)
          ? { law: ahead, logDensity: 0 }
          : closedUpdated(ahead, y, 1, R);
        return {
          particle: {
            law,
            state: closedMoments(law),
            Q,
            dynamics,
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

/** A smooth approximation of the likelihood, for its optimiser. */
export function collapsedTerms(
  { first, G, regimes, transitions }: Switching,
  y: Float64Array,
): Float64Array {
  return chainTerms(transitions, closedMoments(first), y, ({ level, P }, regime, value, step) => {
    const { Q, R, dynamics } = regimes[regime];
    const own = dynamics?.G ?? G;
    const mean = step > 0 ? (dynamics?.drift ?? 0) + own * level : level;
    const variance = step > 0 ? own * own * P + Q : P;
    if (Number.isNaN(value)) return [{ logDensity: 0, level: mean, P: variance }];
    const [e, S] = [value - mean, variance + R];
    return [
      {
        logDensity: logNormalDensity(e, S),
        level: mean + (variance * e) / S,
        P: (variance * R) / S,
      },
    ];
  });
}
