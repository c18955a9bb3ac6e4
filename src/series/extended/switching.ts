/**
 * The extended model in which l and σ follow a chain of regimes (Kim, Ryu, Mallick and Genton 2014, section 3.5):
 *
 *   yₜ = level + side·(σηₜ + l·|vₜ₋₁|) + N(0, R),      vₜ = −l·vₜ₋₁ + σηₜ.
 *
 * Given vₜ₋₁ and the regime, the error e = side·(y − level) − l·|vₜ₋₁| is N(0, σ² + R), and σηₜ is then N(k·e, k·R),
 * with k = σ²/(σ² + R).
 */
import type { Matrix } from '../../numerics/matrix.ts';
import { drawIndex } from '../../numerics/random.ts';
import { inverseMills, logNormalCdf, normalCdf } from '../../numerics/special.ts';
import { dot, sum, type Vector } from '../../numerics/vector.ts';
import { logNormalDensity, RANDOM_WALK, scalarGaussian } from '../filters/gaussian.ts';
import type { Particle, ParticleModel } from '../filters/particles.ts';
import { chainTerms, stationaryOf } from '../regimes/chain.ts';

export interface SwitchingSignal {
  level: number;
  side: number;
  R: number;
  regimes: { l: number; sigma: number }[];
  transitions: Matrix;
}

interface Carrier extends Particle {
  v: number;
  /** The chances of the next regime. */
  chances: Vector;
}

/** Of v before the first step, where it is taken as normal about 0. */
function firstVariance({ regimes, transitions }: SwitchingSignal): number {
  const variances = regimes.map(({ l, sigma }) => sigma ** 2 / (1 - l * l));
  return dot(stationaryOf(transitions), variances);
}

/** Each particle draws its regime and then its shock, both given the value. Its marks say which regime it is in. */
export function asCarriers(signal: SwitchingSignal): ParticleModel<Carrier> {
  const { level, side, R, regimes, transitions } = signal;
  const marks = regimes.map((_, own) => regimes.map((_other, regime) => Number(regime === own)));
  const spreads = regimes.map(({ sigma }) => sigma ** 2 + R);
  const firstDeviation = Math.sqrt(firstVariance(signal));
  return {
    dynamics: RANDOM_WALK,
    root: {
      state: scalarGaussian(level, 0),
      Q: 0,
      marks: marks[0],
      v: 0,
      chances: stationaryOf(transitions),
    },
    branches: false,
    children(parent, y, step, random) {
      const isSeen = !Number.isNaN(y);
      const v = step > 0 ? parent.v : firstDeviation * random.normal();
      const errors = regimes.map(({ l }) => (isSeen ? side * (y - level) - l * Math.abs(v) : 0));
      const logs = errors.map((e, i) => (isSeen ? logNormalDensity(e, spreads[i]) : 0));
      const highest = Math.max(...logs);
      const weights = logs.map((log, i) => parent.chances[i] * Math.exp(log - highest));
      const total = sum(weights);
      const regime = drawIndex(
        weights.map((weight) => weight / total),
        random,
      );
      const { l, sigma } = regimes[regime];
      const k = isSeen ? sigma ** 2 / spreads[regime] : 0;
      const [shock, P] = [k * errors[regime], isSeen ? k * R : sigma ** 2];
      const particle = {
        state: scalarGaussian(level + side * (shock + l * Math.abs(v)), P),
        Q: 0,
        marks: marks[regime],
        v: shock + Math.sqrt(P) * random.normal() - l * v,
        chances: transitions[regime],
      };
      const below = errors.map((e, i) => normalCdf((side * e) / Math.sqrt(spreads[i])));
      return [
        {
          particle,
          chance: 1,
          logDensity: highest + Math.log(total),
          cdf: dot(parent.chances, below),
        },
      ];
    },
  };
}

/** With a normal law for v in each regime. On either side c of 0, |v| = c·v is linear, and the update is a truncated normal. */
export function signalTerms(signal: SwitchingSignal, y: Float64Array): Float64Array {
  const { level, side, R, regimes, transitions } = signal;
  const first = { level: 0, P: firstVariance(signal) };
  return chainTerms(transitions, first, y, ({ level: m, P: V }, regime, value) => {
    const { l, sigma } = regimes[regime];
    if (Number.isNaN(value)) return [{ logDensity: 0, level: -l * m, P: l * l * V + sigma ** 2 }];
    const s = side * (value - level);
    const spread = sigma ** 2 + R;
    const k = sigma ** 2 / spread;
    const S = l * l * V + spread;
    const deviation = Math.sqrt((V * spread) / S);
    return [-1, 1].map((c) => {
      const e = s - c * l * m;
      const a = (c * m + (l * V * e) / S) / deviation;
      const r = inverseMills(a);
      const carried = -l * (1 + k * c) * deviation;
      return {
        logDensity: logNormalDensity(e, S) + logNormalCdf(a),
        level: k * s + carried * c * (a + r),
        P: k * R + carried ** 2 * Math.max(0, 1 - r * (r + a)),
      };
    });
  });
}
