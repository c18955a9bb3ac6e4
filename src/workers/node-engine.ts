import { createEngine } from '../mixture/engine.ts';
import type { Remote } from '../mixture/parallel/job-pool.ts';
import { checkWholeNumber } from '../mixture/search/options.ts';
import type { Engine } from '../mixture/types.ts';
import { tabulate } from '../numerics/vector.ts';
import { defaultThreads, inThread } from './node-tasks.ts';
import { createPool } from './pool.ts';
import type { TASKS } from './tasks.ts';

export function startWorkers(count: number): { computers: Remote[]; stop(): Promise<void> } {
  const pool = createPool<typeof TASKS>(inThread, count);
  const shards = tabulate(count, () => pool.open('shard', undefined));
  return {
    computers: shards.map(({ remote }) => remote),
    async stop() {
      await Promise.all(shards.map((shard) => shard.end('The engine was closed.')));
    },
  };
}

/** This thread directs the workers; with one thread it does the work itself. */
export function createNodeEngine(threads = defaultThreads()): Engine {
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
