/**
 * A filter that keeps only the mean and the variance of the state. With normal noise it is Kalman's, and exact.
 * Given the weight u of t noise, b = σδ/√u, S₀ = P + σ²(1 − δ²)/u and S = S₀ + b², the error e has the density
 *
 *   φ(e; 0, S)·Φ(k·e − cut·√(S/S₀))/Φ(−cut),        k = b/√(S·S₀).
 */
import { deltaOf } from '../../families/laws/skew-normal.ts';
import { logBivariateNormalCdf } from '../../numerics/distributions/bivariate-normal.ts';
import { logSkewNormalCdf } from '../../numerics/distributions/skew-normal-cdf.ts';
import { logTotal, studentWeights, UNIT_WEIGHT } from '../../numerics/integration/weight-nodes.ts';
import { inverseMills, logNormalCdf, normalCdf } from '../../numerics/special.ts';
import { sum } from '../../numerics/vector.ts';
import {
  drawState,
  type Gaussian,
  levelDensity,
  logNormalDensity,
  normalBand,
  predicted,
  smoothedStates,
  updated,
} from '../filters/gaussian.ts';
import type { Noise } from '../filters/noise.ts';
import { type Run, scoreOf } from '../filters/run.ts';
import { firstMoments, type System, stateNoiseOf } from './system.ts';

const DIGITS = 6;

export interface Filtering {
  terms: Float64Array;
  /** If they were asked for. */
  states: Gaussian[];
}

/** The law of e = N(0, P) + σ·z. */
function errorLaw({ sigma, lambda, cut, nu }: Noise) {
  const weights = nu < Infinity ? studentWeights(nu, DIGITS) : UNIT_WEIGHT;
  const lean = sigma * deltaOf(lambda);
  const rest = sigma ** 2 / (1 + lambda ** 2);
  const logMass = logNormalCdf(-cut);
  const cutAt = (slant: number) => cut * Math.sqrt(1 + slant * slant);
  const spreadAt = (P: number, u: number) => P + sigma ** 2 / u;
  const slantAt = (P: number, u: number) => lean / Math.sqrt(u * P + rest);
  const logBelow = (z: number, slant: number) =>
    cut === 0
      ? logSkewNormalCdf(z, slant)
      : logBivariateNormalCdf(z, -cut, -deltaOf(slant)) - logMass;

  return {
    at(e: number, P: number) {
      const nodes = weights(1, (e * e) / spreadAt(P, 1), (u) => {
        const S = spreadAt(P, u);
        const slant = slantAt(P, u);
        return (
          logNormalDensity(e, S) +
          (lean && logNormalCdf((slant * e) / Math.sqrt(S) - cutAt(slant)) - logMass)
        );
      });
      const logDensity = nodes.length === 1 ? nodes[0].logTerm : logTotal(nodes);
      let score = 0;
      let curvature = 0;
      for (const { u, logTerm } of nodes) {
        const S = spreadAt(P, u);
        const share = Math.exp(logTerm - logDensity);
        const k = slantAt(P, u) / Math.sqrt(S);
        const a = k * e - cutAt(slantAt(P, u));
        const r = k && inverseMills(a);
        const own = e / S - k * r;
        score += share * own;
        curvature += share * (1 / S + k * k * r * (r + a) - own * own);
      }
      return { logDensity, score, information: curvature + score * score };
    },
    cdf(e: number, P: number): number {
      const logTail = (side: number) => (u: number) =>
        logBelow((side * e) / Math.sqrt(spreadAt(P, u)), side * slantAt(P, u));
      const below = Math.exp(logTotal(weights(0, 0, logTail(e < 0 ? 1 : -1))));
      return e < 0 ? below : 1 - below;
    },
  };
}

/** The state before a step's value is seen, and without the noise that has any law. */
function aheadOf(system: System, last: Gaussian | undefined): Gaussian {
  return last
    ? predicted(last, system, system.isInState ? 0 : system.variance)
    : firstMoments(system.first);
}

export function momentFilter(system: System, y: Float64Array, keeps = false): Filtering {
  const { noise, variance: R, isInState } = system;
  const { shift, Q } = stateNoiseOf(system);
  const law = errorLaw(noise);
  const isNormal = noise.lambda === 0 && noise.nu === Infinity;
  const terms = new Float64Array(y.length);
  const states: Gaussian[] = [];
  let state: Gaussian | undefined;

  for (let step = 0; step < y.length; step++) {
    const ahead = aheadOf(system, state);
    const e = y[step] - ahead.level;
    if (Number.isNaN(y[step])) state = state ? predicted(state, system, Q, shift) : ahead;
    else if (isInState ? step === 0 : isNormal) {
      const S = ahead.P + (isInState ? R : noise.sigma ** 2);
      terms[step] = logNormalDensity(e, S);
      state = updated(ahead, e / S, 1 / S);
    } else {
      const { logDensity, score, information } = law.at(
        e - noise.xi,
        ahead.P + (isInState ? R : 0),
      );
      terms[step] = logDensity;
      state = updated(ahead, score, information);
      // The level is then y less the normal noise, whose moments follow from the same derivatives.
      if (isInState)
        state = {
          ...state,
          level: y[step] - R * score,
          P: Math.max(0, R - R * R * information),
          cross: R * information * ahead.cross,
        };
    }
    if (keeps) states.push(state);
  }
  return { terms, states };
}

/** Bands, residuals and the smoother, all from the filtered moments. */
export function runOfMoments(
  system: System,
  y: Float64Array,
  { terms, states }: Filtering,
  shown?: number,
): Run {
  const { noise, variance, isInState } = system;
  const { shift, Q } = stateNoiseOf(system);
  const law = errorLaw(noise);
  const smoothed = smoothedStates(states, system, () => Q, shift);
  const residuals = y.map((value, step) => {
    if (Number.isNaN(value)) return value;
    const { level, P } = aheadOf(system, states[step - 1]);
    const spread = P + (isInState ? variance : 0);
    if (isInState && step === 0) return scoreOf(normalCdf((value - level) / Math.sqrt(spread)));
    return scoreOf(law.cdf(value - level - noise.xi, spread));
  });
  return {
    logLik: sum(terms),
    residuals,
    filtered: normalBand(states),
    smoothed: normalBand(smoothed),
    densities:
      shown === undefined
        ? undefined
        : { filtered: levelDensity([states[shown]]), smoothed: levelDensity([smoothed[shown]]) },
    drawLast: (random) => drawState(states[states.length - 1], random),
  };
}
