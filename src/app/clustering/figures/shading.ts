import type { Assignments } from '../../../mixture/types.ts';
import type { Sample } from './sample.ts';

export type Shading = 'cluster' | 'density' | 'uncertainty' | 'outliers';

/** A score for each row, and the values at which its three darker shades begin. */
export const SCORES = {
  uncertainty: { field: 'uncertainty', steps: [0.05, 0.2, 0.4] },
  outliers: { field: 'outlierScore', steps: [0.95, 0.99, 0.999] },
} as const;

export type Score = keyof typeof SCORES;

export const isScore = (shading: Shading): shading is Score => shading in SCORES;

/** The sample's rows by shade. */
export function rowsByShade(assignments: Assignments, sample: Sample, score: Score): number[][] {
  const { field, steps } = SCORES[score];
  const values = assignments[field];
  const shades: number[][] = [[], [], [], []];
  for (const row of sample.flat()) {
    shades[steps.findLastIndex((step) => values[row] >= step) + 1].push(row);
  }
  return shades;
}
