/** How hard a race tries. It depends on the size of the problem alone, never on a clock. */
import { familyOf } from '../families/registry.ts';
import { clamp } from '../numerics/vector.ts';
import type { DistributedRows } from './distributed.ts';
import { type Problem, parameterCount } from './problem.ts';
import type { SearchOptions } from './types.ts';

export interface Effort {
  /** The rows of the subsample on which the race is decided, and those used in its first heats. */
  rows: number;
  heatRows: number;
  starts: number;
  /** Challenges end after this many variations in a row without a gain, or this many in all. */
  patience: number;
  mostVariations: number;
}

/** Budgets for one iteration of all starts, and of all variations, in the units of `iterationCost`. */
const STARTS_BUDGET = 8e6;
const VARIATIONS_BUDGET = 1.2e8;

/** Enough for one to be told as the most typical: see populations/typical.ts. */
const SMOOTHED_STARTS = 7;

/** Roughly in proportion to the time taken; the M-step costs as much as some hundreds of rows. */
function iterationCost({ components, frame }: Problem, rows: number): number {
  const p = frame.columns.length;
  return (rows + 300 + 20 * p) * components * (20 + p) * (1 + p / 30);
}

/** A candidate that is only being screened gets a share of the usual starts, and no variations. */
export function effortFor(
  problem: Problem,
  data: DistributedRows,
  asked: SearchOptions['starts'],
  screening: boolean,
): Effort {
  const { components } = problem;
  const parameters = parameterCount(problem);
  const wanted = Math.max(8192, 20 * parameters);
  // A subsample of most of the rows would save little.
  const rows = data.sampleRows < 2 * wanted ? data.sampleRows : wanted;
  const heatRows = Math.min(rows, Math.max(2048, 6 * parameters));

  if (problem.frame.smoothed) {
    const starts = asked === 'auto' ? SMOOTHED_STARTS : asked;
    return { rows: data.sampleRows, heatRows, starts, patience: 0, mostVariations: 0 };
  }

  // A single component has only its direction of skew to get wrong.
  const single = familyOf(problem.family).skewed ? 8 : 1;
  const affordable = Math.round(clamp(STARTS_BUDGET / iterationCost(problem, heatRows), 8, 40));
  const usual = components === 1 ? single : affordable;
  const screened = Math.min(usual, Math.max(8, Math.round(usual / 4)));
  const starts = asked !== 'auto' ? asked : screening ? screened : usual;

  // Asking for more or fewer starts scales the variations too; a lone start has none.
  const scale = screening || starts === 1 || components === 1 ? 0 : Math.min(4, starts / usual);
  const affordableVariations = clamp(VARIATIONS_BUDGET / iterationCost(problem, rows), 24, 200);
  const patience = Math.min(Math.max(6 * components, 32), affordableVariations / 3);
  return {
    rows,
    heatRows,
    starts,
    patience: scale * patience,
    mostVariations: scale * affordableVariations,
  };
}
