/** Beyond a few thousand rows, the starts climb on a sample, and only the best go on to all rows. */
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { partOfFrame } from '../formula/frame.ts';
import type { ExpertsProblem } from './problem.ts';

export const SEARCHED_ROWS = 2000;

export function sampled(problem: ExpertsProblem): ExpertsProblem {
  const { frame, y, seed, location } = problem;
  const rows = [...sampleIndices(y.length, SEARCHED_ROWS, createRandom(seed))];
  const overall = location.nearest(y);
  const sample = partOfFrame(frame, rows);
  // A predictor solves on the rows that it was made for, so the sample keeps the least squares of all rows.
  const bound = location.on(sample);
  return {
    ...problem,
    frame: sample,
    y: Float64Array.from(rows, (row) => y[row]),
    location: { ...location, nearest: () => overall, on: () => bound },
  };
}
