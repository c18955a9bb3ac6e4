/** Hands tasks to a few workers, in the order of asking. Cancelling a task ends its worker. */
import type { RunHooks } from '../mixture/types.ts';
import { Bridge } from './bridge.ts';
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

interface WorkerEvents {
  onMessage(message: Partial<TaskProgress>): void;
  onDeath(): void;
}

export type StartWorker = (events: WorkerEvents) => { perform: Perform; stop(): void };

/** An idle worker is ended after this long, which gives back the memory of its last task. */
const IDLE_MS = 20_000;

interface Hired {
  bridge: Bridge<Perform>;
  onProgress?: (fraction: number) => void;
  timer?: ReturnType<typeof setTimeout>;
}

export function createTaskRunner(start: StartWorker, mostWorkers: number): TaskRunner {
  const idle = new Set<Hired>();
  const waiting: (() => void)[] = [];
  let busy = 0;

  function dismiss(worker: Hired): void {
    clearTimeout(worker.timer);
    idle.delete(worker);
    worker.bridge.end();
  }

  function hire(): Hired {
    const [rested] = idle;
    if (rested) {
      clearTimeout(rested.timer);
      idle.delete(rested);
      return rested;
    }
    const { perform, stop } = start({
      onMessage: ({ fraction }) => fraction !== undefined && worker.onProgress?.(fraction),
      onDeath: () => dismiss(worker),
    });
    const worker: Hired = { bridge: new Bridge(perform, stop) };
    return worker;
  }

  async function assign(name: TaskName, input: unknown, { signal, onProgress }: RunHooks<number>) {
    signal?.throwIfAborted();
    const worker = hire();
    worker.onProgress = onProgress;
    try {
      const outcome = await worker.bridge.ask((perform) => perform(name, input), signal);
      idle.add(worker);
      worker.timer = setTimeout(dismiss, IDLE_MS, worker);
      return outcome;
    } catch (error) {
      dismiss(worker);
      throw error;
    } finally {
      worker.onProgress = undefined;
    }
  }

  return {
    async run(name, input, hooks = {}) {
      if (busy < mostWorkers) busy++;
      else await new Promise<void>((begin) => waiting.push(begin));
      try {
        return unwrap(await assign(name, input, hooks)) as TaskOutput<typeof name>;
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
