import { wrap } from 'comlink';
import { createTaskRunner, type StartWorker } from './task-runner.ts';
import type { Perform } from './tasks.ts';
import { defaultWorkerCount } from './worker-count.ts';

/** Each may hold a whole file, so there are fewer than the engine has. */
const MOST_WORKERS = 6;

const startWorker: StartWorker = ({ onMessage, onDeath }) => {
  const worker = new Worker(new URL('./task.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('message', ({ data }) => onMessage(data));
  worker.addEventListener('error', onDeath);
  return { perform: wrap<Perform>(worker), stop: () => worker.terminate() };
};

/** The page's one runner, which its workspaces share. */
export const tasks = createTaskRunner(
  startWorker,
  Math.min(MOST_WORKERS, defaultWorkerCount(navigator.hardwareConcurrency)),
);
