import { countOf, formatCount } from '../../../data/format.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { SCORES } from '../figures/shading.ts';

export const DOUBTFUL = SCORES.uncertainty.steps[1];
export const OUTLYING = SCORES.outliers.steps[2];

function countFrom(values: Float32Array, least: number): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] >= least) count++;
  return count;
}

/** How many rows are in doubt, how many are outlying, and how many would be if the model were true. */
export function countDoubts({
  uncertainty,
  outlierScore,
}: Pick<Assignments, 'uncertainty' | 'outlierScore'>) {
  // A row that is gated out or incomplete has NaN for a score, and so no chance of being outlying.
  const scored = countFrom(outlierScore, 0);
  return {
    doubtful: countFrom(uncertainty, DOUBTFUL),
    outlying: countFrom(outlierScore, OUTLYING),
    byChance: Math.round((1 - OUTLYING) * scored),
  };
}

/** The same counts, for a report. */
export function doubtsSentence(assignments: Assignments, row: string): string {
  const { doubtful, outlying, byChance } = countDoubts(assignments);
  return `In doubt, with a probability of ${DOUBTFUL} or more of belonging to another cluster: ${countOf(doubtful, row)}. Outlying, with a score of ${OUTLYING} or more: ${countOf(outlying, row)}, where the model expects ${formatCount(byChance)}.`;
}
