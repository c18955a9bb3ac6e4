/**
 * A normal law for a state of a level and a slope, with the steps of Kalman (1960) and of Rauch, Tung and
 * Striebel (1965). A state with no slope has 0 for it throughout.
 */
import type { Random } from '../../numerics/random.ts';
import { LOG_TWO_PI, normalQuantile } from '../../numerics/special.ts';
import { evenlySpaced } from '../../numerics/statistics.ts';
import { BAND_SHARES, type Band, bandOf, type Density, type Run } from './run.ts';

export interface Gaussian {
  level: number;
  slope: number;
  /** The variance of the level, its covariance with the slope, and the variance of that. */
  P: number;
  cross: number;
  slopeP: number;
}

/** level′ = drift + G·level + slope + noise, and slope′ = slope + N(0, slopeQ). */
export interface Dynamics {
  G: number;
  drift: number;
  slopeQ: number;
}

export const RANDOM_WALK: Dynamics = { G: 1, drift: 0, slopeQ: 0 };

export const scalarGaussian = (level: number, P: number): Gaussian => ({
  level,
  slope: 0,
  P,
  cross: 0,
  slopeP: 0,
});

export const logNormalDensity = (e: number, variance: number): number =>
  -(LOG_TWO_PI + Math.log(variance) + (e * e) / variance) / 2;

/** The level's noise has the variance Q, and the mean `shift`. */
export function predicted(
  { level, slope, P, cross, slopeP }: Gaussian,
  { G, drift, slopeQ }: Dynamics,
  Q: number,
  shift = 0,
): Gaussian {
  return {
    level: drift + G * level + slope + shift,
    slope,
    P: G * G * P + 2 * G * cross + slopeP + Q,
    cross: G * cross + slopeP,
    slopeP: slopeP + slopeQ,
  };
}

/**
 * The moments after an observation, from the first and the negative second derivative of its log density in the
 * predicted level. For normal noise they are e/S and 1/S.
 */
export function updated(
  { level, slope, P, cross, slopeP }: Gaussian,
  score: number,
  information: number,
): Gaussian {
  return {
    level: level + P * score,
    slope: slope + cross * score,
    P: Math.max(0, P - P * P * information),
    cross: cross - P * cross * information,
    slopeP: Math.max(0, slopeP - cross * cross * information),
  };
}

/** The moments of a mixture. The weights add up to 1. */
export function collapsed(parts: Gaussian[], weights: ArrayLike<number>): Gaussian {
  const all = scalarGaussian(0, 0);
  for (const [i, { level, slope }] of parts.entries()) {
    all.level += weights[i] * level;
    all.slope += weights[i] * slope;
  }
  for (const [i, part] of parts.entries()) {
    const a = part.level - all.level;
    const b = part.slope - all.slope;
    all.P += weights[i] * (part.P + a * a);
    all.cross += weights[i] * (part.cross + a * b);
    all.slopeP += weights[i] * (part.slopeP + b * b);
  }
  return all;
}

export function smoothedOnce(own: Gaussian, ahead: Gaussian, later: Gaussian, G: number): Gaussian {
  // The gain J = Cov(now, next)·Var(next)⁻¹, row by row.
  const slopeP = ahead.slopeP || 1;
  const determinant = ahead.P * slopeP - ahead.cross ** 2;
  const gain = (withLevel: number, withSlope: number) =>
    determinant > 0
      ? [
          (withLevel * slopeP - withSlope * ahead.cross) / determinant,
          (withSlope * ahead.P - withLevel * ahead.cross) / determinant,
        ]
      : [0, 0];
  const [a, b] = gain(G * own.P + own.cross, own.cross);
  const [c, d] = gain(G * own.cross + own.slopeP, own.slopeP);
  const level = later.level - ahead.level;
  const slope = later.slope - ahead.slope;
  const P = later.P - ahead.P;
  const cross = later.cross - ahead.cross;
  const rest = later.slopeP - ahead.slopeP;
  return {
    level: own.level + a * level + b * slope,
    slope: own.slope + c * level + d * slope,
    P: Math.max(0, own.P + a * a * P + 2 * a * b * cross + b * b * rest),
    cross: own.cross + a * c * P + (a * d + b * c) * cross + b * d * rest,
    slopeP: Math.max(0, own.slopeP + c * c * P + 2 * c * d * cross + d * d * rest),
  };
}

/** `QAt` gives the variance of the level's noise on the way into a step. */
export function smoothedStates(
  filtered: Gaussian[],
  dynamics: Dynamics,
  QAt: (step: number) => number,
  shift = 0,
): Gaussian[] {
  const smoothed = filtered.slice();
  for (let step = filtered.length - 2; step >= 0; step--) {
    const ahead = predicted(filtered[step], dynamics, QAt(step + 1), shift);
    smoothed[step] = smoothedOnce(filtered[step], ahead, smoothed[step + 1], dynamics.G);
  }
  return smoothed;
}

const BAND_SCORES = BAND_SHARES.map(normalQuantile);

export const normalBand = (states: Gaussian[]): Band =>
  bandOf(
    states.map(({ level, P }) => [level, ...BAND_SCORES.map((z) => level + z * Math.sqrt(P))]),
  );

/** Of the level, in a mixture of these with equal weights. */
export function levelDensity(parts: Gaussian[]): Density {
  const { level, P } = collapsed(
    parts,
    parts.map(() => 1 / parts.length),
  );
  const x = evenlySpaced(level - 4.5 * Math.sqrt(P), level + 4.5 * Math.sqrt(P), 181);
  const at = (value: number) =>
    parts.reduce(
      (total, part) => total + Math.exp(logNormalDensity(value - part.level, part.P)),
      0,
    );
  return { x, y: x.map((value) => at(value) / parts.length) };
}

export function drawState(
  { level, slope, P, cross, slopeP }: Gaussian,
  random: Random,
): ReturnType<Run['drawLast']> {
  const z = random.normal();
  const shared = cross / Math.sqrt(P) || 0;
  return {
    level: level + Math.sqrt(P) * z,
    slope: slope + shared * z + Math.sqrt(Math.max(0, slopeP - shared * shared)) * random.normal(),
  };
}
