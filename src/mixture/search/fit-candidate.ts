/** Fits one candidate model: a race on the subsample, then a last climb on all rows. */
import { InputError } from '../../data/input-error.ts';
import type { Climb, Foothold } from '../em/climb.ts';
import { modelOf, stableOrder } from '../em/finished-model.ts';
import { type Problem, parameterCount } from '../em/problem.ts';
import type { Fit, Progress } from '../types.ts';
import { criteriaOf } from './criteria.ts';
import { climbsInSingle, usesLattice } from './effort.ts';
import { finishOnAllRows, polish } from './finish-on-all-rows.ts';
import { warningsOn } from './fit-warnings.ts';
import { Race } from './race.ts';
import type { RaceSetting } from './runner.ts';
import { meritOf } from './soundness.ts';

export interface FitRequest extends Omit<RaceSetting, 'onLead'> {
  names: string[];
  /** The progress is made only when asked for, since most of it is never shown. */
  onProgress(fraction: number, describe: (overall: number) => Progress): void;
}

function inStableOrder(problem: Problem, foothold: Foothold): Foothold {
  const order = stableOrder(problem, foothold.components);
  return {
    ...foothold,
    components: order.map((g) => foothold.components[g]),
    sums: order.map((g) => foothold.sums[g]),
  };
}

function userTrace({ rows }: FitRequest, trace: number[], count: number): number[] {
  return trace.map((logLik) => logLik + count * rows.logJacobian);
}

function reportLead(
  request: FitRequest,
  { best, trace }: Climb,
  rows: number,
  fraction: number,
): void {
  if (!best) return;
  request.onProgress(fraction, (overall) => ({
    kind: 'climbing',
    model: modelOf(request.problem, request.names, inStableOrder(request.problem, best).components),
    trace: userTrace(request, trace, rows),
    rows,
    fraction: overall,
  }));
}

/** The race's setting, with its progress put between two shares of the whole fit. */
function settingFor(request: FitRequest, from: number, to: number): RaceSetting {
  return {
    ...request,
    onLead: (lead, rows, share) => reportLead(request, lead, rows, from + (to - from) * share),
  };
}

export async function fitCandidate(request: FitRequest): Promise<Fit> {
  const { problem, rows } = request;
  const race = new Race(settingFor(request, 0, 0.7));
  await race.open();
  await race.challenge();
  const rough =
    race.winner && race.rows < rows.count
      ? await finishOnAllRows(settingFor(request, 0.7, 1), race.winner)
      : { climb: (await race.converge())?.climb, passes: 0 };
  const { climb, passes } =
    usesLattice(problem) || climbsInSingle(problem, rows)
      ? await polish(settingFor(request, 0.9, 1), rough)
      : rough;
  const { rowsVisited, starts, unsettled } = race;
  if (!climb?.best) {
    throw new InputError(
      'No start gave a finite likelihood, which happens when values differ by very many orders of magnitude. Transform the columns, remove gross outliers, or use the VVV structure.',
    );
  }

  const best = inStableOrder(problem, climb.best);
  const trace = userTrace(request, climb.trace, rows.count);
  const logLik = trace[trace.length - 1];
  const parameters = parameterCount(problem);
  const iterations = trace.length - 1;
  const converged = climb.status === 'converged';
  return {
    model: modelOf(problem, request.names, best.components),
    logLik,
    parameters,
    ...criteriaOf({ logLik, doubt: best.doubt }, parameters, rows.count),
    converged,
    iterations,
    passes: Math.ceil(rowsVisited / rows.count + passes),
    trace,
    starts,
    degenerate: meritOf(problem, best).degenerate,
    warnings: warningsOn(problem, best, { converged, iterations, starts, unsettled }),
  };
}
