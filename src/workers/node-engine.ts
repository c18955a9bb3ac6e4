import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createEngine } from '../mixture/engine.ts';
import type { Remote } from '../mixture/parallel/job-pool.ts';
import type { ShardWorker } from '../mixture/parallel/shard-worker.ts';
import { checkWholeNumber } from '../mixture/search/options.ts';
import type { Engine } from '../mixture/types.ts';
import { tabulate } from '../numerics/vector.ts';
import { defaultWorkerCount } from './worker-count.ts';

/** The build puts the workers' files beside the command line's own. */
export function startThread(file: string): Worker {
  // Node 20 aborts the process if a worker ends while V8 optimises its code in the background.
  setFlagsFromString('--no-concurrent-recompilation');
  return new Worker(new URL(file, import.meta.url));
}

export function startWorkers(count: number): { computers: Remote[]; stop(): Promise<void> } {
  const workers = tabulate(count, () => startThread('./node.worker.js'));
  return {
    computers: workers.map((worker) => wrap<ShardWorker>(nodeEndpoint(worker))),
    async stop() {
      await Promise.all(workers.map((worker) => worker.terminate()));
    },
  };
}

/** This thread directs the workers; with one thread it does the work itself. */
export function createNodeEngine(threads = defaultWorkerCount(availableParallelism())): Engine {
  checkWholeNumber('The number of threads', threads, 1, 256);
  if (threads === 1) return createEngine();
  const { computers, stop } = startWorkers(threads);
  return { ...createEngine(computers), close: stop };
}

export async function withNodeEngine<Result>(
  threads: number | undefined,
  work: (engine: Engine) => Promise<Result>,
): Promise<Result> {
  const engine = createNodeEngine(threads);
  try {
    return await work(engine);
  } finally {
    await engine.close();
  }
}
