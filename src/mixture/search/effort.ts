/** How hard a race tries. It depends on the size of the problem alone, never on a clock. */
import { familyOf } from '../../families/registry.ts';
import { SINGLE_STEPS } from '../../kernels/kernel.ts';
import { clamp } from '../../numerics/vector.ts';
import { directionCount, type Problem, parameterCount } from '../em/problem.ts';
import type { DistributedRows } from '../parallel/distributed-rows.ts';
import type { SearchOptions } from '../types.ts';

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

/** A pass in plain code is so dear that fewer starts are made than the kernel's least. */
const FEWEST_PLAIN_STARTS = 4;

export function usesLattice(problem: Problem): boolean {
  return directionCount(problem) > 2 || Boolean(problem.frame.incomplete?.censored);
}

/** What one row costs beyond the kernel's work, in the units of `iterationCost`: about a nanosecond. */
function plainCost(problem: Problem): number {
  const { components, factors, frame } = problem;
  const p = frame.columns.length;
  if (factors) return 1000 * components + 5 * p * (factors + 2);
  const q = directionCount(problem);
  if (familyOf(problem.family).directions) return components * (q > 2 ? 10_000 * q : 3000 * q);
  const { share = 0, censored = 0 } = frame.incomplete ?? {};
  return components * (share * (3000 + 30 * p * p) + 20_000 * censored);
}

export const isPlain = (problem: Problem): boolean => plainCost(problem) > 0;

/** On fewer rows the M-step takes most of the time, and rounding has less room to average out. */
const LEAST_SINGLE_ROWS = 2048;
/** The least gain per row that a climb in single precision can see. */
const SINGLE_TOLERANCE = 1e-7;

/** Whether climbs are made in single precision, and then polished in double. */
export function climbsInSingle(problem: Problem, data: DistributedRows): boolean {
  const hasStep = !isPlain(problem) && SINGLE_STEPS.includes(familyOf(problem.family).kernel.step);
  return hasStep && data.count >= LEAST_SINGLE_ROWS;
}

/** A tolerance of 0 stays, since it asks for a fixed number of iterations. */
export function reachableTolerance(tolerance: number, single: boolean): number {
  return tolerance && single ? Math.max(tolerance, SINGLE_TOLERANCE) : tolerance;
}

/** Roughly in proportion to the time taken; the M-step costs as much as some hundreds of rows. */
function iterationCost(problem: Problem, rows: number): number {
  const p = problem.factors ?? problem.frame.columns.length;
  return (
    (rows + 300 + 20 * p) * problem.components * (20 + p) * (1 + p / 30) + rows * plainCost(problem)
  );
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
  const plain = isPlain(problem);
  // Loadings are many, but each is a regression on a few factors, which needs few rows.
  const demanding = problem.factors ? 0 : parameters;
  const wanted = Math.max(plain ? 2048 : 8192, 20 * demanding);
  // A subsample of most of the rows would save little.
  const rows = data.sampleRows < 2 * wanted ? data.sampleRows : wanted;
  const heatRows = Math.min(rows, Math.max(plain ? 512 : 2048, 6 * demanding));

  // A single component has only its direction of skew to get wrong.
  const leans = problem.structure === 'KRON' ? 24 : 8;
  const single = familyOf(problem.family).skewed ? leans : 1;
  const affordable = Math.round(
    plain
      ? clamp((5 * STARTS_BUDGET) / iterationCost(problem, heatRows), FEWEST_PLAIN_STARTS, 16)
      : clamp(STARTS_BUDGET / iterationCost(problem, heatRows), 8, 40),
  );
  const usual =
    components === 1 ? (problem.factors ? 1 : Math.min(single, affordable)) : affordable;
  const screened = Math.min(usual, Math.max(plain ? 2 : 8, Math.round(usual / 4)));
  const starts = asked !== 'auto' ? asked : screening ? screened : usual;

  // Asking for more or fewer starts scales the variations too; a lone start has none.
  const scale = screening || starts === 1 || components === 1 ? 0 : Math.min(4, starts / usual);
  const inBudget = VARIATIONS_BUDGET / iterationCost(problem, rows);
  const affordableVariations = plain
    ? 8 * Math.floor(Math.min(inBudget, 32) / 8)
    : clamp(inBudget, 24, 200);
  const patience = Math.min(Math.max(6 * components, 32), affordableVariations / 3);
  return {
    rows,
    heatRows,
    starts,
    patience: scale * patience,
    mostVariations: scale * affordableVariations,
  };
}
