/**
 * Stability under the bootstrap (Hennig 2007): the model is fitted again to rows drawn with
 * replacement, and the clusters that each refit gives the original rows are compared with the fit's.
 */
import { adjustedRandIndex } from '../../data/agreement.ts';
import { InputError } from '../../data/input-error.ts';
import type { Dataset, Numbers } from '../../data/table.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { clamp, indexOfMax, sum, tabulate, zeros } from '../../numerics/vector.ts';
import { parameterCount, problemOf } from '../em/problem.ts';
import { clusterRows } from '../groups/automatic.ts';
import { crossTable } from '../groups/cross-table.ts';
import { cutTree, renumbered } from '../groups/cut.ts';
import { mergeTreeOf } from '../groups/tree.ts';
import { completeRowMemberships } from '../model/assign.ts';
import type { MixtureModel } from '../model/parameters.ts';
import { EngineData } from '../parallel/engine-data.ts';
import { resolveOptions } from '../search/options.ts';
import type { RunHooks, Stability, StabilityRequest } from '../types.ts';
import { refit } from './refit.ts';

const RESAMPLES = 20;
/** A resample of large data is smaller than the data, which errs towards low stability. */
const RESAMPLE_ROWS = { least: 4096, perParameter: 10, most: 16_384 };
const COMPARED_ROWS = 20_000;
/** Keeps these draws apart from the streams of the starts. */
const STREAM = 2;

/** The rows that the model was fitted to, at these positions among them. */
function subset(loaded: EngineData, model: MixtureModel, positions: ArrayLike<number>): Dataset {
  const fitted = loaded.fittedRows(model.missing);
  const pick = (column: Numbers) => Float64Array.from(positions, (i) => column[fitted[i]]);
  const { columns, bounds } = loaded.data;
  return {
    ...loaded.data,
    columns: columns.map(pick),
    bounds: bounds?.map((own) => own && { lower: pick(own.lower), upper: pick(own.upper) }),
  };
}

async function clustersOf(
  loaded: EngineData,
  model: MixtureModel,
  groups = [...model.components.keys()],
): Promise<Uint16Array> {
  const { cluster } = await completeRowMemberships(loaded, model, {
    groups,
    withPosteriors: false,
  });
  return cluster.map((number) => number - 1);
}

/** For each row of the table, the largest |A ∩ B|/|A ∪ B| over its columns. */
function bestJaccard(counts: number[][]): number[] {
  const columnSizes = counts[0].map((_, k) => sum(counts.map((row) => row[k])));
  return counts.map((row) =>
    Math.max(...row.map((both, k) => both && both / (sum(row) + columnSizes[k] - both))),
  );
}

/** Crosses the clusters under test, as rows, with those that a resample gives. Undefined if it gives none. */
type Comparison = (resample: EngineData, seed: number) => Promise<number[][] | undefined>;

/** The automatic method looks for as many clusters again, with no help from the first answer. */
async function findingAgain(
  compared: EngineData,
  { model, groups = [...model.components.keys()], automatic }: StabilityRequest,
  signal?: AbortSignal,
): Promise<Comparison> {
  const clusters = Math.max(...groups) + 1;
  const own = await clustersOf(compared, model, groups);
  return async (resample, seed) => {
    try {
      const { best } = await clusterRows(resample, { ...automatic, clusters, seed }, { signal });
      const found = await clustersOf(compared, best.model, best.found?.groups);
      return crossTable(own, found, clusters, clusters);
    } catch (error) {
      // A resample may lack a column's rare values, or have too few distinct rows.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
}

/**
 * Populations that are a cut of the merge tree are found again by cutting the refit's own tree, so
 * that the merging is tested too. Those made by hand follow no rule: there each new component joins
 * the population that holds most of its rows, which tests only where the borders run.
 */
async function refitting(
  loaded: EngineData,
  compared: EngineData,
  { model, options, groups = [...model.components.keys()] }: StabilityRequest,
  signal?: AbortSignal,
): Promise<Comparison> {
  const { nu, nuUpdate } = resolveOptions({ ...options, families: [model.family] });
  const components = model.components.length;
  const count = Math.max(...groups) + 1;
  const own = await clustersOf(compared, model, groups);
  const merged = new Set(groups).size < components;
  const isCut =
    merged && cutTree(await mergeTreeOf(loaded, model), count).join() === renumbered(groups).join();

  async function regrouped(refitted: MixtureModel, resample: EngineData): Promise<number[]> {
    if (isCut) return cutTree(await mergeTreeOf(resample, refitted), count);
    return crossTable(await clustersOf(compared, refitted), own, components, count).map(indexOfMax);
  }
  return async (resample, seed) => {
    const rows = await resample.rowsFor(model.family, model.missing);
    const refitted = await refit(rows, model, { nu, nuUpdate, seed }, signal);
    if (!refitted) return undefined;
    const again = merged ? await regrouped(refitted, resample) : undefined;
    const found = await clustersOf(compared, refitted, again);
    return crossTable(own, found, count, Math.max(count, components));
  };
}

export async function stability(
  loaded: EngineData,
  request: StabilityRequest,
  { signal, onProgress }: RunHooks<number>,
): Promise<Stability> {
  const { model } = request;
  const { family } = model;
  const { nu, nuUpdate, seed } = resolveOptions({ ...request.options, families: [family] });
  const { pool, frame, count } = await loaded.rowsFor(family, model.missing);
  const { least, perParameter, most } = RESAMPLE_ROWS;
  const wanted = perParameter * parameterCount(problemOf(model, frame, { nu, nuUpdate, seed }));
  const size = Math.min(count, clamp(wanted, least, most));

  async function tableOf(index: number, compare: Comparison): Promise<number[][] | undefined> {
    const random = createRandom(seed, index, STREAM);
    const drawn = tabulate(size, () => random.integer(count));
    const resample = new EngineData(pool, subset(loaded, model, drawn));
    try {
      return await compare(resample, random.integer(2 ** 32));
    } finally {
      await resample.release();
    }
  }

  const positions = sampleIndices(count, COMPARED_ROWS, createRandom(seed, RESAMPLES, STREAM));
  const compared = new EngineData(pool, subset(loaded, model, positions));
  const tables: (number[][] | undefined)[] = [];
  try {
    const compare = request.automatic
      ? await findingAgain(compared, request, signal)
      : await refitting(loaded, compared, request, signal);
    const queue = zeros(RESAMPLES).keys();
    let done = 0;
    async function workThroughQueue(): Promise<void> {
      for (const index of queue) {
        tables[index] = await tableOf(index, compare);
        signal?.throwIfAborted();
        onProgress?.(++done / RESAMPLES);
      }
    }
    await Promise.all(tabulate(loaded.workers, workThroughQueue));
  } finally {
    await compared.release();
  }
  return summarised(tables.filter((table) => table !== undefined));
}

function summarised(tables: number[][][]): Stability {
  if (tables.length === 0)
    throw new InputError('The model could not be fitted to any resample. Fit fewer components.');
  const jaccards = tables.map(bestJaccard);
  return {
    resamples: tables.length,
    ari: tables.map(adjustedRandIndex),
    jaccard: jaccards[0].map((_, k) => sum(jaccards.map((own) => own[k])) / tables.length),
  };
}
