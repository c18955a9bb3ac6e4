/** What every filter gives back. All its lists have an entry for each step. */
import type { Random } from '../../numerics/random.ts';
import { normalQuantile } from '../../numerics/special.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';

export const BAND_SHARES = [0.025, 0.975];

/** The state's mean, and the central 95% of its law. */
export interface Band {
  mean: Vector;
  low: Vector;
  high: Vector;
}

export interface Density {
  x: Vector;
  y: Vector;
}

export interface Run {
  logLik: number;
  /** Φ⁻¹(P(Yₜ ≤ yₜ | the past)), or NaN where there is no value. */
  residuals: Float64Array;
  filtered: Band;
  smoothed?: Band;
  /** At the step that was asked for. */
  densities?: { filtered: Density; smoothed?: Density };
  /** A state of the last step, from its filtered law. */
  drawLast(random: Random): { level: number; slope: number };
}

/** Sums of probabilities are not known closer to 0 or 1 than this. */
const LEAST_PROBABILITY = 1e-9;

export const scoreOf = (probability: number): number =>
  normalQuantile(clamp(probability, LEAST_PROBABILITY, 1 - LEAST_PROBABILITY));

/** From the mean and the two ends at each step. */
export function bandOf(steps: Vector[]): Band {
  const [mean, low, high] = [0, 1, 2].map((k) => steps.map((step) => step[k]));
  return { mean, low, high };
}
