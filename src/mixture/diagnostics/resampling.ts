/** The model fitted again to rows drawn with replacement, which stability and intervals both rest on. */
import { InputError } from '../../data/input-error.ts';
import type { Dataset, Numbers } from '../../data/table.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { replicateRandom, resample } from '../../numerics/sampling/bootstrap.ts';
import { indexOfMax, sum, tabulate, zeros } from '../../numerics/vector.ts';
import { clusterRows } from '../groups/automatic.ts';
import { crossTable } from '../groups/cross-table.ts';
import { cutTree, renumbered } from '../groups/cut.ts';
import { mergeTreeOf } from '../groups/tree.ts';
import { completeRowMemberships } from '../model/assign.ts';
import type { MixtureModel } from '../model/parameters.ts';
import { EngineData } from '../parallel/engine-data.ts';
import { resolveOptions } from '../search/options.ts';
import type { ResamplingRequest, RunHooks } from '../types.ts';
import { refit } from './refit.ts';

export const MOST_RESAMPLE_ROWS = 16_384;
const COMPARED_ROWS = 20_000;
/** Keeps the choice of those rows apart from the streams of the starts. */
const STREAM = 2;

export interface Refit {
  model: MixtureModel;
  /** Each component's cluster, unless each is its own. */
  groups?: number[];
  /** Crosses the clusters under test, as rows, with those that the refit gives the original rows. */
  table: number[][];
}

/** Undefined if the resample gives no fit. */
type Refitter = (resampled: EngineData, seed: number) => Promise<Refit | undefined>;

/** The automatic method fits incomplete rows too. */
export const rowsToResample = (loaded: EngineData, { model, automatic }: ResamplingRequest) =>
  loaded.fittedRows(automatic ? 'use' : model.missing);

/** |A ∩ B|/|A ∪ B| for each cell of a refit's table. */
export function jaccardIndices(table: number[][]): number[][] {
  const columnSizes = table[0].map((_, k) => sum(table.map((row) => row[k])));
  return table.map((row) =>
    row.map((both, k) => both && both / (sum(row) + columnSizes[k] - both)),
  );
}

/** The rows at these positions among `rows`. */
function subset(loaded: EngineData, rows: Uint32Array, positions: ArrayLike<number>): EngineData {
  const pick = (column: Numbers) => Float64Array.from(positions, (i) => column[rows[i]]);
  const { columns, bounds } = loaded.data;
  const data: Dataset = {
    ...loaded.data,
    columns: columns.map(pick),
    bounds: bounds?.map((own) => own && { lower: pick(own.lower), upper: pick(own.upper) }),
  };
  return new EngineData(loaded.pool, data);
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

/** The automatic method looks for as many clusters again, with no help from the first answer. */
async function findingAgain(
  compared: EngineData,
  { model, groups = [...model.components.keys()], automatic }: ResamplingRequest,
  signal?: AbortSignal,
): Promise<Refitter> {
  const clusters = Math.max(...groups) + 1;
  const own = await clustersOf(compared, model, groups);
  return async (resampled, seed) => {
    try {
      const { best } = await clusterRows(resampled, { ...automatic, clusters, seed }, { signal });
      const again = best.found?.groups;
      const found = await clustersOf(compared, best.model, again);
      return {
        model: best.model,
        groups: again,
        table: crossTable(own, found, clusters, clusters),
      };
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
  { model, options, groups = [...model.components.keys()] }: ResamplingRequest,
  signal?: AbortSignal,
): Promise<Refitter> {
  const { nu, nuUpdate } = resolveOptions({ ...options, families: [model.family] });
  const components = model.components.length;
  const count = Math.max(...groups) + 1;
  const own = await clustersOf(compared, model, groups);
  const merged = new Set(groups).size < components;
  const isCut =
    merged && cutTree(await mergeTreeOf(loaded, model), count).join() === renumbered(groups).join();

  async function regrouped(refitted: MixtureModel, resampled: EngineData): Promise<number[]> {
    if (isCut) return cutTree(await mergeTreeOf(resampled, refitted), count);
    return crossTable(await clustersOf(compared, refitted), own, components, count).map(indexOfMax);
  }
  return async (resampled, seed) => {
    const rows = await resampled.rowsFor(model.family, model.missing);
    const refitted = await refit(rows, model, { nu, nuUpdate, seed }, signal);
    if (!refitted) return undefined;
    const again = merged ? await regrouped(refitted, resampled) : undefined;
    const found = await clustersOf(compared, refitted, again);
    const table = crossTable(own, found, count, Math.max(count, components));
    return { model: refitted, groups: again, table };
  };
}

/** What `measure` says of each refit that succeeds, in an order that no number of workers changes. */
export async function overResamples<Measure>(
  loaded: EngineData,
  request: ResamplingRequest,
  { resamples, size }: { resamples: number; size: number },
  measure: (refit: Refit) => Measure,
  { signal, onProgress }: RunHooks<number>,
): Promise<Measure[]> {
  const { model } = request;
  const { seed } = resolveOptions({ ...request.options, families: [model.family] });
  const rows = rowsToResample(loaded, request);

  async function measureOf(index: number, refitter: Refitter): Promise<Measure | undefined> {
    const random = replicateRandom(seed, index);
    const resampled = subset(loaded, rows, resample(rows.length, random, size));
    try {
      const refitted = await refitter(resampled, random.integer(2 ** 32));
      return refitted && measure(refitted);
    } finally {
      await resampled.release();
    }
  }

  const assigned = loaded.fittedRows(model.missing);
  const positions = sampleIndices(assigned.length, COMPARED_ROWS, createRandom(seed, 0, STREAM));
  const compared = subset(loaded, assigned, positions);
  const measures: (Measure | undefined)[] = [];
  try {
    const refitter = request.automatic
      ? await findingAgain(compared, request, signal)
      : await refitting(loaded, compared, request, signal);
    const queue = zeros(resamples).keys();
    let done = 0;
    async function workThroughQueue(): Promise<void> {
      for (const index of queue) {
        measures[index] = await measureOf(index, refitter);
        signal?.throwIfAborted();
        onProgress?.(++done / resamples);
      }
    }
    await Promise.all(tabulate(loaded.workers, workThroughQueue));
  } finally {
    await compared.release();
  }
  return measures.filter((own) => own !== undefined);
}
