/** All that the page's workers can do: the tasks that Node shares, and the page's own jobs. */
import { expose } from 'comlink';
import { TASKS } from '../../workers/tasks.ts';

/** A function of several parameters, as a job whose input lists them. */
function listed<Given extends unknown[], Answer>(job: (...given: Given) => Answer) {
  return (given: Given) => job(...given);
}

export const JOBS = {
  ...TASKS,
  read: async () => (await import('./read-job.ts')).read,
  preview: async () => listed((await import('../../data/read/preview.ts')).previewTable),
  tellingAxes: async () => (await import('../../mixture/groups/telling-axes.ts')).tellingAxes,
  evaluate: async () =>
    listed((await import('../../mixture/diagnostics/evaluate-model.ts')).evaluate),
  orderRows: async () => listed((await import('../clustering/assignments/order.ts')).orderRows),
  profileColumn: async () =>
    listed((await import('../../data/statistics/profile.ts')).profileColumn),
  principalComponents: async () =>
    listed((await import('../../data/statistics/principal-components.ts')).principalComponents),

  // Services.
  lead: async () => (await import('./lead-service.ts')).createLead,
  /** It answers the lead on a port of their own. */
  shardOnPort: async () => {
    const createShard = await TASKS.shard();
    return (port: MessagePort) => expose(createShard(), port);
  },
  preparing: async () => (await import('./preparing-service.ts')).createPreparing,
  drawnGating: async () =>
    (await import('../clustering/gates/counts/drawn-service.ts')).createDrawnGating,
  rasteriser: async () => (await import('../plot/raster/raster-service.ts')).createRasteriser,
  geometer: async () => (await import('../clustering/shapes/shapes-service.ts')).createGeometer,
  embedder: async () => listed((await import('../clustering/umap/umap-service.ts')).createEmbedder),
};
