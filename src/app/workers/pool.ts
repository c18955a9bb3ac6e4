import { wrap } from 'comlink';
import type { StartWorker } from '../../workers/connection.ts';
import type { Host } from '../../workers/host.ts';
import { createPool, defaultWorkerCount } from '../../workers/pool.ts';
import type { JOBS } from './jobs.ts';

/** Each may hold a whole file, so there are fewer than the engine has shards. */
const MOST_TASKS = 6;

/** The page starts them all: in Firefox, a worker that is started by another can stall. */
const startWorker: StartWorker = ({ onMessage, onDeath }) => {
  const worker = new Worker(new URL('./page.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('message', ({ data }) => onMessage(data));
  worker.addEventListener('error', onDeath);
  return { host: wrap<Host>(worker), stop: () => worker.terminate() };
};

// Node 20, where the page's state is tested, has no navigator.
export const SHARDS = defaultWorkerCount(globalThis.navigator?.hardwareConcurrency ?? 1);

/** The page's one pool, which its workspaces share. */
export const tasks = createPool<typeof JOBS>(startWorker, Math.min(MOST_TASKS, SHARDS));
