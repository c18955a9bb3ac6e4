/**
 * Stability under the bootstrap (Hennig 2007): the model is fitted again to rows drawn with
 * replacement, and the clusters that each refit gives the original rows are compared with the fit's.
 */

import { InputError } from '../../data/input-error.ts';
import { adjustedRandIndex } from '../../data/labels/agreement.ts';
import { clamp, sum } from '../../numerics/vector.ts';
import { parameterCount, problemOf } from '../em/problem.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { resolveOptions } from '../search/options.ts';
import type { ResamplingRequest, RunHooks, Stability } from '../types.ts';
import { jaccardIndices, MOST_RESAMPLE_ROWS, overResamples, rowsToResample } from './resampling.ts';

const RESAMPLES = 20;
/** A resample of large data is smaller than the data, which errs towards low stability. */
const LEAST_ROWS = 4096;
const ROWS_PER_PARAMETER = 10;

export async function stability(
  loaded: EngineData,
  request: ResamplingRequest,
  hooks: RunHooks<number>,
): Promise<Stability> {
  const { model } = request;
  const options = resolveOptions({ ...request.options, families: [model.family] });
  const { frame } = await loaded.rowsFor(model.family, model.missing);
  const wanted = ROWS_PER_PARAMETER * parameterCount(problemOf(model, frame, options));
  const size = Math.min(
    rowsToResample(loaded, request).length,
    clamp(wanted, LEAST_ROWS, MOST_RESAMPLE_ROWS),
  );
  const plan = { resamples: RESAMPLES, size };
  const tables = await overResamples(loaded, request, plan, ({ table }) => table, hooks);
  if (tables.length === 0)
    throw new InputError('The model could not be fitted to any resample. Fit fewer components.');
  const jaccards = tables.map((table) => jaccardIndices(table).map((row) => Math.max(...row)));
  return {
    resamples: tables.length,
    ari: tables.map(adjustedRandIndex),
    jaccard: jaccards[0].map((_, k) => sum(jaccards.map((own) => own[k])) / tables.length),
  };
}
