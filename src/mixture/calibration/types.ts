import type { Vector } from '../../numerics/vector.ts';
import type { Component } from '../model/parameters.ts';

export interface ChainOptions {
  /** Each row counts as this many when parameters are drawn, from above 0 to 1. */
  zeta: number;
  /** An upper limit. */
  maxClusters: number;
  burnIn: number;
  /** Kept, after the burn-in. */
  sweeps: number;
  seed: number;
}

export const DEFAULT_CHAIN: ChainOptions = {
  zeta: 0.2,
  maxClusters: 10,
  burnIn: 300,
  sweeps: 200,
  seed: 1,
};

export const MOST_CLUSTERS = 60;

/** The ends of a column that all samples share, such as a detector's zero. */
export interface Limits {
  lowest?: number;
  highest?: number;
}

/** One sample, in the units of the fitted columns. Its lists are by cluster, but for the last two. */
export interface CalibratedSample {
  name: string;
  /** Posterior means, with approximate 95% intervals. */
  weights: Vector;
  intervals: [number, number][];
  absent: boolean[];
  /** How far the cluster is shifted from its common place. Calibration subtracts it. */
  shifts: Vector[];
  /** A few mixtures from along the chain, which between them label any row. */
  draws: Component[][];
  /** By column. A value on a limit stays there, and no other is shifted past it. */
  limits?: Limits[];
}

export interface Calibration {
  options: ChainOptions;
  /** In ascending order of their common means along the first column. */
  clusters: { mean: Vector; skewness: Vector }[];
  samples: CalibratedSample[];
  /** By sweep, burn-in included. A cluster is counted if it holds 1% of the rows. */
  trace: { logLik: number[]; clusters: number[] };
  warnings: string[];
}
