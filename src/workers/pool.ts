/** Starts workers as they are needed, lends them to the jobs of one list, and ends those left idle. */
import { InputError } from '../data/input-error.ts';
import type { RunHooks } from '../mixture/types.ts';
import { bytesIn } from './buffers.ts';
import { Connection, type StartWorker } from './connection.ts';
import type { JobList } from './host.ts';

type Loaded<Load extends JobList[string]> = Awaited<ReturnType<Load>>;
type Input<Load extends JobList[string]> = Parameters<Loaded<Load>>[0];
export type Output<Load extends JobList[string]> = Awaited<ReturnType<Loaded<Load>>>;

/** Bad input rejects with an InputError. Aborting rejects with the signal's reason, and ends the worker. */
type Run<Jobs extends JobList> = <Name extends keyof Jobs & string>(
  name: Name,
  input: Input<Jobs[Name]>,
  hooks?: RunHooks<number>,
) => Promise<Output<Jobs[Name]>>;

export interface Pool<Jobs extends JobList> {
  /** For long tasks, and those that hold a file: only so many run at once, in the order of asking. */
  run: Run<Jobs>;
  /** For a job that the user is waiting for: it never queues. */
  runNow: Run<Jobs>;
  /** Keeps a job's result on a worker as a service, until the caller ends the connection. */
  open<Name extends keyof Jobs & string>(
    name: Name,
    input: Input<Jobs[Name]>,
  ): Connection<Output<Jobs[Name]>>;
  /** Ends the idle workers. */
  close(): void;
}

/** Only ending a worker is sure to give its memory back. */
const IDLE_MS = 20_000;
/** A worker that was sent this much waits only long enough to be given the next file of a series. */
const LARGE_BYTES = 2e6;
const LADEN_IDLE_MS = 250;

/** One worker per core. Past sixteen, starting them costs more than they save. */
export function defaultWorkerCount(cores: number): number {
  return Math.max(1, Math.min(16, cores));
}

export function createPool<Jobs extends JobList>(
  start: StartWorker,
  mostTasks: number,
): Pool<Jobs> {
  const idle = new Map<Connection, ReturnType<typeof setTimeout>>();
  const laden = new WeakSet<Connection>();
  const waiting: (() => void)[] = [];
  let tasks = 0;

  function wake(worker: Connection): Connection {
    clearTimeout(idle.get(worker));
    idle.delete(worker);
    return worker;
  }

  function hire(suits: (worker: Connection) => boolean = () => true): Connection {
    const rested = [...idle.keys()].findLast((worker) => worker.alive && suits(worker));
    return rested ? wake(rested) : new Connection(start);
  }

  async function runNow<Answer>(name: string, input: unknown, hooks?: RunHooks<number>) {
    hooks?.signal?.throwIfAborted();
    const worker = hire();
    if (bytesIn(input) >= LARGE_BYTES) laden.add(worker);
    try {
      return await worker.send<Answer>('run', name, [input], hooks);
    } catch (error) {
      if (!(error instanceof InputError)) void worker.end();
      throw error;
    } finally {
      const rest = laden.has(worker) ? LADEN_IDLE_MS : IDLE_MS;
      const dismiss = () => wake(worker).end();
      if (worker.alive) idle.set(worker, setTimeout(dismiss, rest));
    }
  }

  return {
    runNow,
    async run(name, input, hooks) {
      if (tasks < mostTasks) tasks++;
      else await new Promise<void>((begin) => waiting.push(begin));
      try {
        return await runNow<never>(name, input, hooks);
      } finally {
        const next = waiting.shift();
        if (next) next();
        else tasks--;
      }
    },
    open(name, input) {
      const worker = hire((rested) => !laden.has(rested));
      worker.send('open', name, [input]).catch((error: Error) => worker.end(error.message));
      return worker as Connection<Output<Jobs[typeof name]>>;
    },
    close() {
      for (const worker of idle.keys()) void wake(worker).end();
    },
  };
}
