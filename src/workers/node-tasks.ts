import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { StartWorker } from './connection.ts';
import { createHost, type Host } from './host.ts';
import { createPool, defaultWorkerCount } from './pool.ts';
import { TASKS, type TaskRunner } from './tasks.ts';

export const defaultThreads = () => defaultWorkerCount(availableParallelism());

/** The build puts the worker's file beside the command line's own. */
const WORKER_FILE = './node.worker.js';

/** Most objects die within an iteration, so a small nursery is as quick as Node's 48 MB. */
const YOUNG_MEGABYTES = 6;

export const inThread: StartWorker = ({ onMessage, onDeath }) => {
  // Node 20 aborts the process if a worker ends while V8 optimises its code in the background.
  setFlagsFromString('--no-concurrent-recompilation');
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), {
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
  });
  worker.on('message', onMessage).on('error', onDeath).on('exit', onDeath);
  return { host: wrap<Host>(nodeEndpoint(worker)), stop: () => worker.terminate() };
};

const here: StartWorker = ({ onMessage }) => ({ host: createHost(TASKS, onMessage), stop() {} });

/** With one thread, the calling thread does the work itself. */
export async function withNodeTasks<Result>(
  threads: number | undefined,
  work: (tasks: TaskRunner) => Promise<Result>,
): Promise<Result> {
  const count = threads ?? defaultThreads();
  const pool = createPool<typeof TASKS>(count === 1 ? here : inThread, count);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
