/** Hands tasks to a few workers, in the order of asking. Cancelling a task ends its worker. */
import type { RunHooks } from '../mixture/types.ts';
import { unwrap } from './outcome.ts';
import type { Perform, TaskInput, TaskName, TaskOutput, TaskProgress } from './tasks.ts';

export interface TaskRunner {
  /** Bad input rejects with an InputError, and aborting with the signal's reason. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    hooks?: RunHooks<number>,
  ): Promise<TaskOutput<Name>>;
  /** Ends the idle workers. */
  close(): void;
}

export interface WorkerEvents {
  onMessage(message: Partial<TaskProgress>): void;
  onDeath(): void;
}

export type StartWorker = (events: WorkerEvents) => { perform: Perform; stop(): void };

/** An idle worker is ended after this long, which gives back the memory of its last task. */
const IDLE_MS = 20_000;

interface Hired extends ReturnType<StartWorker> {
  listener?: WorkerEvents;
  timer?: ReturnType<typeof setTimeout>;
}

export function createTaskRunner(start: StartWorker, mostWorkers: number): TaskRunner {
  const idle = new Set<Hired>();
  const waiting: (() => void)[] = [];
  let busy = 0;

  function dismiss(worker: Hired): void {
    clearTimeout(worker.timer);
    idle.delete(worker);
    worker.stop();
  }

  function hire(): Hired {
    const [rested] = idle;
    if (rested) {
      clearTimeout(rested.timer);
      idle.delete(rested);
      return rested;
    }
    const worker: Hired = start({
      onMessage: (message) => worker.listener?.onMessage(message),
      onDeath: () => (worker.listener ? worker.listener.onDeath() : dismiss(worker)),
    });
    return worker;
  }

  async function perform(name: TaskName, input: unknown, { signal, onProgress }: RunHooks<number>) {
    signal?.throwIfAborted();
    const worker = hire();
    const call = new AbortController();
    // A call to a dead worker never settles, so its ends are raced against it.
    const interrupted = new Promise<never>((_, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: call.signal });
      worker.listener = {
        onMessage: ({ fraction }) => fraction !== undefined && onProgress?.(fraction),
        onDeath: () =>
          reject(new Error('A background worker stopped. Nothing is lost: try again.')),
      };
    });
    try {
      const outcome = await Promise.race([worker.perform(name, input), interrupted]);
      idle.add(worker);
      worker.timer = setTimeout(dismiss, IDLE_MS, worker);
      return outcome;
    } catch (error) {
      dismiss(worker);
      throw error;
    } finally {
      worker.listener = undefined;
      call.abort();
    }
  }

  return {
    async run(name, input, hooks = {}) {
      if (busy < mostWorkers) busy++;
      else await new Promise<void>((begin) => waiting.push(begin));
      try {
        return unwrap(await perform(name, input, hooks)) as TaskOutput<typeof name>;
      } finally {
        const next = waiting.shift();
        if (next) next();
        else busy--;
      }
    },
    close() {
      for (const worker of idle) dismiss(worker);
    },
  };
}
