/**
 * A model fitted again to other rows, by a short race. Setting out only from the old fit would keep
 * its clusters whatever the rows say, and a few fresh starts alone would often miss the maximum and
 * blame the data for it. So both run, and the likelihood decides.
 */
import { clamp, tabulate } from '../../numerics/vector.ts';
import { beginClimb, type Climb } from '../em/climb.ts';
import { feasible } from '../em/feasible.ts';
import { modelOf } from '../em/finished-model.ts';
import { inOwnSpace, problemOf } from '../em/problem.ts';
import type { MixtureModel } from '../model/parameters.ts';
import type { DistributedRows } from '../parallel/distributed-rows.ts';
import { hasEnded, type Outset } from '../parallel/shard-worker.ts';
import { standardModel } from '../rows/model-units.ts';
import type { Frame } from '../rows/standardise.ts';
import { isPlain } from '../search/effort.ts';
import { byMerit, meritOf } from '../search/soundness.ts';
import type { SearchOptions } from '../types.ts';

const HEAT_ITERATIONS = 15;
const FINAL_ITERATIONS = 100;
/** Per row. Labels settle long before the last digits of the likelihood do. */
const TOLERANCE = 1e-5;
/** Fresh starts are as many as this many rows × components allow, within the limits below. */
const STARTS_BUDGET = 60_000;
const LEAST_STARTS = 3;
const MOST_STARTS = 12;

/** A stored model may record floors under Σ, in the user's units. Nothing can collapse through those. */
function frameOf(frame: Frame, leastVariances: number[] | undefined): Frame {
  if (!leastVariances) return frame;
  const columns = frame.columns.map((column, j) => ({
    ...column,
    floor: Math.max(column.floor, leastVariances[j] / column.spread ** 2),
    collapse: 0,
  }));
  return { ...frame, columns };
}

/** Undefined if no start had a finite likelihood. The rows must all be in the workers' subsample. */
export async function refit(
  rows: DistributedRows,
  model: MixtureModel,
  options: Pick<SearchOptions, 'nu' | 'nuUpdate' | 'seed'>,
  signal?: AbortSignal,
): Promise<MixtureModel | undefined> {
  const frame = frameOf(model.factors ? rows.frameWithMeans : rows.frame, model.leastVariances);
  const components = model.components.length;
  const problem = problemOf(model, frame, options);

  async function run(outset: Outset, iterations: number): Promise<Climb> {
    const leg = { rows: rows.sampleRows, iterations, tolerance: TOLERANCE };
    const climb = await rows.pool.run(
      (computer) => computer.climb(rows.key, problem, outset, leg),
      Number.POSITIVE_INFINITY,
      signal,
    );
    return hasEnded(climb, leg) ? climb : run({ climb }, iterations);
  }

  async function bestOf(outsets: Outset[], iterations: number): Promise<Climb | undefined> {
    const climbs = await Promise.all(outsets.map((outset) => run(outset, iterations)));
    return climbs
      .flatMap((climb) => (climb.best ? [{ climb, ...meritOf(problem, climb.best) }] : []))
      .sort(byMerit)[0]?.climb;
  }

  const affordable = Math.round(STARTS_BUDGET / (rows.sampleRows * components));
  const starts = clamp(isPlain(problem) ? 0 : affordable, LEAST_STARTS, MOST_STARTS);
  const fresh = await bestOf(
    tabulate(starts, (start) => ({ start })),
    HEAT_ITERATIONS,
  );
  const old = beginClimb(feasible(inOwnSpace(problem), standardModel(frame, model).components));
  const finalists = (fresh ? [old, fresh] : [old]).map((climb) => ({ climb }));
  const best = (await bestOf(finalists, FINAL_ITERATIONS))?.best;
  return best && modelOf(problem, model.columns, best.components);
}
