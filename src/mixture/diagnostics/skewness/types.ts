import type { Evidence, SkewnessOptions } from '../../../inference/skew-normal/sampling.ts';
import type { SkewNormal } from '../../../inference/skew-normal/skew-normal.ts';
import type { Vector } from '../../../numerics/vector.ts';

export const DEFAULT_SKEWNESS: SkewnessOptions = { particles: 10_000, prior: 'uniform', seed: 1 };
export const FEWEST_PARTICLES = 500;
export const MOST_PARTICLES = 200_000;

/** A particle costs a pass over the rows, so more than this many are subsampled. */
export const MOST_ROWS = 5000;
/** The sampler has been checked against reference values up to here. */
export const CHECKED_COLUMNS = 4;
export const MOST_COLUMNS = 6;
/** Below this effective sample size, neither an estimate nor its standard error can be trusted. */
export const LEAST_ESS = 200;

/** The rows that are tested, and where they came from. */
export interface TestedRows {
  columns: string[];
  rows: Vector[];
  /** Complete rows, before any subsampling. */
  available: number;
  /** Rows that lack a value in a tested column. */
  leftOut: number;
  /** From 1. Absent when the test is of all rows. */
  cluster?: number;
}

export type ParameterName = 'xi' | 'omega' | 'rho' | 'psi' | 'delta' | 'alpha';

export interface Estimate {
  parameter: ParameterName;
  /** Two for ρ, and one otherwise. */
  columns: string[];
  median: number;
  /** α has only a median, since its tails are heavy. */
  mean?: number;
  sd?: number;
  /** The central 95%. */
  interval?: [number, number];
  /** Of the maximum-likelihood fits. Absent where that is infinite or could not be found. */
  skewNormalFit?: number;
  normalFit?: number;
}

export interface Assessment {
  tested: TestedRows;
  options: SkewnessOptions;
  evidence: Evidence;
  /** The rounds of adaptation, which do not enter the result. */
  iterations: Evidence[];
  estimates: Estimate[];
  /** Equally weighted draws from the posterior, in random order, for plots. */
  draws: SkewNormal[];
  /** The maximum-likelihood normal, as a skew-normal with ψ = 0. */
  normal: SkewNormal;
  logLik: { normal: number; skewNormal?: number };
  warnings: string[];
}
