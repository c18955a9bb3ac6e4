import { availableParallelism } from 'node:os';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { startThread } from './node-engine.ts';
import { createTaskRunner, type StartWorker, type TaskRunner } from './task-runner.ts';
import { type Perform, performer } from './tasks.ts';
import { defaultWorkerCount } from './worker-count.ts';

const inThread: StartWorker = ({ onMessage, onDeath }) => {
  const worker = startThread('./node-task.worker.js').on('message', onMessage).on('error', onDeath);
  return { perform: wrap<Perform>(nodeEndpoint(worker)), stop: () => void worker.terminate() };
};

const here: StartWorker = ({ onMessage }) => ({ perform: performer(onMessage), stop() {} });

/** With one thread, the calling thread does the work itself. */
export async function withNodeTasks<Result>(
  threads: number | undefined,
  work: (tasks: TaskRunner) => Promise<Result>,
): Promise<Result> {
  const count = threads ?? defaultWorkerCount(availableParallelism());
  const tasks = createTaskRunner(count === 1 ? here : inThread, count);
  try {
    return await work(tasks);
  } finally {
    tasks.close();
  }
}
