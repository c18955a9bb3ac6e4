/**
 * Long jobs that each take a worker to themselves. A task is a plain function of its input and of a
 * callback for progress, and its code is loaded when it is first run.
 */
import { attempt, type Outcome } from './outcome.ts';

const TASKS = {
  regress: async () => (await import('../regression/registry.ts')).regress,
  followUpRegression: async () => (await import('../regression/registry.ts')).followUpRegression,
  series: async () => (await import('../series/registry.ts')).analyseSeries,
  followUpSeries: async () => (await import('../series/registry.ts')).followUpSeries,
  chain: async () => (await import('../mixture/calibration/chain.ts')).runChain,
  skewness: async () => (await import('../mixture/diagnostics/skewness/assess.ts')).assessSkewness,
  proposePanel: async () => (await import('./file-tasks.ts')).proposePanelOf,
  subsampleFile: async () => (await import('./file-tasks.ts')).subsampleFile,
  tallyFile: async () => (await import('./file-tasks.ts')).tallyFile,
  exportFile: async () => (await import('./file-tasks.ts')).exportFile,
  previewSamples: async () => (await import('./file-tasks.ts')).previewSamples,
};

export type TaskName = keyof typeof TASKS;
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<Task<Name>>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;

/** What a worker posts while its task runs: the share that is done. */
export interface TaskProgress {
  fraction: number;
}

export type Perform = (name: TaskName, input: unknown) => Promise<Outcome<unknown>>;

export function performer(post: (progress: TaskProgress) => void): Perform {
  const report = (fraction: number) => post({ fraction });
  return (name, input) =>
    attempt(async () => Reflect.apply(await TASKS[name](), undefined, [input, report]));
}
