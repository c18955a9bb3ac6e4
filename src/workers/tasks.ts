/**
 * The jobs that the page and Node share. A job is a plain function of its input and of a callback for
 * progress, and its code is loaded when it is first run.
 */
import type { Output, Pool } from './pool.ts';

export const TASKS = {
  shard: async () => {
    const { ShardWorker } = await import('../mixture/parallel/shard-worker.ts');
    return () => new ShardWorker();
  },
  regress: async () => (await import('../regression/registry.ts')).regress,
  followUpRegression: async () => (await import('../regression/registry.ts')).followUpRegression,
  predictRegression: async () =>
    (await import('../regression/forecast/predict.ts')).predictRegression,
  series: async () => (await import('../series/registry.ts')).analyseSeries,
  followUpSeries: async () => (await import('../series/registry.ts')).followUpSeries,
  chain: async () => (await import('../mixture/calibration/chain.ts')).runChain,
  skewness: async () => (await import('../mixture/diagnostics/skewness/assess.ts')).assessSkewness,
  planFiles: async () => (await import('./file-tasks.ts')).planFiles,
  sheetAmong: async () => (await import('./file-tasks.ts')).sheetAmong,
  drawFile: async () => (await import('./file-tasks.ts')).drawFile,
  judgeFile: async () => (await import('./file-tasks.ts')).judgeFile,
  stack: async () => (await import('../study/rows/stack.ts')).stackOf,
  shiftStack: async () => (await import('../study/calibration/drawn-rows.ts')).shiftedStack,
  tableExamples: async () => (await import('./file-tasks.ts')).tableExamples,
  fileExamples: async () => (await import('./file-tasks.ts')).fileExamples,
  learn: async () => (await import('../study/training/learn.ts')).learn,
  isolatingGates: async () =>
    (await import('../cytometry/gates/isolating-gates.ts')).isolatingGates,
  populationFiles: async () => (await import('./file-tasks.ts')).populationFiles,
  tallyFile: async () => (await import('./file-tasks.ts')).tallyFile,
  readGates: async () => (await import('./gate-tasks.ts')).readGates,
  countGatesOfFile: async () => (await import('./gate-tasks.ts')).countGatesOfFile,
  gateFile: async () => (await import('./gate-tasks.ts')).gateFile,
  exportGates: async () => (await import('./gate-tasks.ts')).exportGates,
  exportFile: async () => (await import('./file-tasks.ts')).exportFile,
};

export type TaskName = keyof typeof TASKS;
export type TaskOutput<Name extends TaskName> = Output<(typeof TASKS)[Name]>;
export type TaskRunner = Pick<Pool<typeof TASKS>, 'run'>;
