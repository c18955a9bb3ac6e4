import { assignRows, completeRowMemberships } from './assign.ts';
import { Computer } from './computer.ts';
import { LoadedData } from './loaded.ts';
import { Pool, type Remote } from './pool.ts';
import { mergeTreeOf } from './populations/tree.ts';
import { quantilePlots } from './quantiles.ts';
import { searchModels } from './search.ts';
import { stability } from './trust/stability.ts';
import { standardErrors } from './trust/standard-errors.ts';
import type { Engine } from './types.ts';

/** Directs the given workers. With none given, the work is done in this thread. */
export function createEngine(computers: Remote[] = [new Computer()]): Engine {
  const pool = new Pool(computers);
  let loaded: LoadedData | undefined;

  function current(): LoadedData {
    if (!loaded) throw new Error('No data is loaded.');
    return loaded;
  }

  return {
    async load(data) {
      const replaced = loaded;
      loaded = new LoadedData(pool, data);
      const { counts } = loaded.index;
      await replaced?.release();
      return counts;
    },
    search: async (options, hooks = {}) => searchModels(current(), options, hooks),
    assign: async (model, options = {}) => assignRows(current(), model, options),
    async quantilePlots(model) {
      const grouping = { groups: [...model.components.keys()], withPosteriors: false };
      return quantilePlots(model, await completeRowMemberships(current(), model, grouping));
    },
    mergeTree: async (model) => mergeTreeOf(current(), model),
    standardErrors: async (model, nu) => standardErrors(current(), model, nu),
    stability: async (request, hooks = {}) => stability(current(), request, hooks),
    async close() {
      loaded = undefined;
    },
  };
}
