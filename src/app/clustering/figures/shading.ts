import type { TextColumn } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import type { Sample } from './sample.ts';

export type Shading = 'cluster' | 'density' | 'uncertainty' | 'outliers' | 'levels';

/** A text column as colours: row i is of `names[codes[i] - 1]`, and code 0 is a missing cell. */
export interface Levels {
  column: string;
  names: string[];
  codes: Uint16Array;
  anyMissing: boolean;
}

export function levelsOf({ name, levels, codes }: TextColumn): Levels {
  const fromOne = new Uint16Array(codes.map((code) => code + 1));
  return { column: name, names: levels, codes: fromOne, anyMissing: fromOne.includes(0) };
}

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
