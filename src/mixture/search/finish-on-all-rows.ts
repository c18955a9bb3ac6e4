/**
 * Takes a race's winner from the subsample to all rows. Large data is approached in stages of eight
 * times as many rows each, so that the dear passes begin close to the maximum, with its curvature known.
 */

import { log, pow } from '../../numerics/elementary.ts';
import { sum } from '../../numerics/vector.ts';
import { advance, type Climb, climbOnMoreRows, type Foothold, promisesLess } from '../em/climb.ts';
import type { Working } from '../em/sums.ts';
import { hasEnded } from '../parallel/shard-worker.ts';
import { climbsInSingle, reachableTolerance } from './effort.ts';
import { rehearse } from './rehearse.ts';
import type { RaceSetting, Runner } from './runner.ts';

const GROWTH = 8;
/** A stage on part of the rows stops at this gain per row, or after this many iterations. */
const STAGE_TOLERANCE = 2e-6;
const STAGE_ITERATIONS = 40;
/** What a stage costs in all with rehearsed leaps, in its own passes. A quicker climb needs none. */
const REHEARSED_PASSES = 12;
/** A candidate that is only being screened needs its criterion to no more than this, per row. */
const SCREENING_TOLERANCE = 1e-4;

/** The rough lattice's maximum is so near that of the fine one, whose passes are dear. */
const POLISHING_PASSES = 4;

function rowsOf({ sums }: Foothold): number {
  return Math.round(sum(sums.map(({ n }) => n)));
}

/** In a file sorted by cluster, a stage's blocks may miss a small cluster, and then mislead. */
function keptItsWeights(before: Foothold, after: Foothold): boolean {
  return before.components.every(
    ({ weight }, g) => Math.abs(log(after.components[g].weight / weight)) < Math.LN2,
  );
}

function toleranceOf({ options, screening }: RaceSetting): number {
  return options.tolerance && Math.max(options.tolerance, screening ? SCREENING_TOLERANCE : 0);
}

/** The last climb, and the passes over all rows that the stages came to. */
export async function finishOnAllRows(
  setting: RaceSetting,
  winner: Runner,
): Promise<{ climb: Climb; passes: number }> {
  const { problem, rows, options, signal } = setting;
  let from = { climb: winner.climb, best: winner.best };
  let passes = 0;
  /** The stride of the last stage that was kept, if it was slow. The next one then rehearses on its rows. */
  let part: number | undefined;
  const single = climbsInSingle(problem, rows);

  function passOn(stride: number, components: Working[]) {
    signal?.throwIfAborted();
    passes += 1 / stride;
    return rows.pass({ family: problem.family, components, rough: true, single }, stride);
  }

  async function runStage(stride: number, iterations: number, tolerance: number) {
    const leastGain = (tolerance * rows.count) / stride;
    const climb = climbOnMoreRows(from.climb, from.best, rows.count / stride / rowsOf(from.best));
    while (!hasEnded(climb, { iterations: Math.min(iterations, options.maxIterations) })) {
      if (part) await rehearse(problem, climb, leastGain, passOn.bind(undefined, part));
      advance(problem, climb, await passOn(stride, climb.trial), leastGain);
      if (climb.best) setting.onLead(climb, rowsOf(climb.best), 1 - pow(0.9, passes));
    }
    return climb;
  }

  const tolerance = toleranceOf(setting);
  for (const stride of [GROWTH ** 2, GROWTH]) {
    if (rows.count / stride < 2 * rowsOf(from.best)) continue;
    const climb = await runStage(stride, STAGE_ITERATIONS, Math.max(tolerance, STAGE_TOLERANCE));
    if (!climb.best || !keptItsWeights(from.best, climb.best)) continue;
    from = { climb, best: climb.best };
    part = tolerance > 0 && climb.passes > REHEARSED_PASSES ? stride : undefined;
  }
  const climb = await runStage(1, options.maxIterations, reachableTolerance(tolerance, single));
  return { climb, passes };
}

/** Passes in double precision and on the fine lattice, which give all that is reported. */
export async function polish(
  setting: RaceSetting,
  rough: { climb: Climb | undefined; passes: number },
): Promise<typeof rough> {
  if (!rough.climb?.best) return rough;
  const { problem, rows, options, signal } = setting;
  const { status, trace, best } = rough.climb;
  const single = climbsInSingle(problem, rows);
  const tolerance = (single ? toleranceOf(setting) : options.tolerance) * rows.count;
  const iterations = options.maxIterations - (trace.length - 1);
  const mostPasses = single ? Number.POSITIVE_INFINITY : POLISHING_PASSES;
  const climb = climbOnMoreRows(rough.climb, best, 1);
  while (!hasEnded(climb, { iterations }) && climb.passes < (tolerance ? mostPasses : 1)) {
    signal?.throwIfAborted();
    const totals = await rows.pass({ family: problem.family, components: climb.trial });
    advance(problem, climb, totals, tolerance);
    // As a rule the first exact gradient confirms the maximum.
    if (single && status === 'converged' && promisesLess(climb, tolerance)) climb.status = status;
  }
  // The rough climb is shifted to meet the fine one, so that the trace shows both.
  const earlier = trace.slice(0, -1).map((logLik) => logLik + climb.trace[0] - best.logLik);
  return {
    climb: {
      ...climb,
      status: single ? climb.status : status,
      trace: [...earlier, ...climb.trace],
    },
    passes: rough.passes + climb.passes,
  };
}
