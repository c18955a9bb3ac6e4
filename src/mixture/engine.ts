import { clusterIntervals } from './diagnostics/intervals.ts';
import { quantilePlots } from './diagnostics/quantile-plots.ts';
import { stability } from './diagnostics/stability.ts';
import { standardErrors } from './diagnostics/standard-errors.ts';
import { clusterRows, searchAsAsked } from './groups/automatic.ts';
import { splitPopulation } from './groups/events/split.ts';
import { mergeTreeOf } from './groups/tree.ts';
import { assignRows, completeRowMemberships } from './model/assign.ts';
import { EngineData } from './parallel/engine-data.ts';
import { Pool, type Remote } from './parallel/job-pool.ts';
import { ShardWorker } from './parallel/shard-worker.ts';
import type { Engine } from './types.ts';

/** Directs the given workers. With none given, the work is done in this thread. */
export function createEngine(computers: Remote[] = [new ShardWorker()]): Engine {
  const pool = new Pool(computers);
  let loaded: EngineData | undefined;

  function current(): EngineData {
    if (!loaded) throw new Error('No data is loaded.');
    return loaded;
  }

  return {
    async load(data) {
      const replaced = loaded;
      loaded = new EngineData(pool, data);
      const { counts } = loaded.index;
      await replaced?.release();
      return counts;
    },
    search: async (options, hooks = {}) => searchAsAsked(current(), options, hooks),
    cluster: async (options, hooks = {}) => clusterRows(current(), options, hooks),
    split: async (request, hooks = {}) => splitPopulation(current(), request, hooks),
    assign: async (model, options = {}) => assignRows(current(), model, options),
    async quantilePlots(model, among) {
      const grouping = { groups: [...model.components.keys()], withPosteriors: false };
      return quantilePlots(model, await completeRowMemberships(current(), model, grouping), among);
    },
    mergeTree: async (model, groups) => mergeTreeOf(current(), model, groups),
    standardErrors: async (model, nu) => standardErrors(current(), model, nu),
    stability: async (request, hooks = {}) => stability(current(), request, hooks),
    intervals: async (request, hooks = {}) => clusterIntervals(current(), request, hooks),
    async close() {
      loaded = undefined;
    },
  };
}
