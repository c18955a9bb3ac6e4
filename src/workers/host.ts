/** The worker's side of the pool. It loads a job's code when that is first asked for. */
import type { RunHooks } from '../mixture/types.ts';

export const STOPPED = 'A background worker stopped. Nothing is lost: try again.';

type Job = (input: never, report: (fraction: number) => void) => unknown;
export type JobList = Record<string, () => Promise<Job>>;

/** What a worker posts while a call runs. */
export interface ProgressMessage {
  call: number;
  progress: unknown;
}

export type Host = ReturnType<typeof createHost>;

export function createHost(jobs: JobList, post: (message: ProgressMessage) => void) {
  const running = new Map<number, AbortController>();
  let service: Promise<unknown> | undefined;

  async function run(call: number, name: string, input: unknown): Promise<unknown> {
    const job = await jobs[name]().catch((error: unknown) => {
      // This is how a browser says that it could not fetch the code.
      throw error instanceof TypeError ? new Error(STOPPED) : error;
    });
    return job(input as never, (progress) => post({ call, progress }));
  }

  async function ask(_: number, method: string, ...parameters: unknown[]): Promise<unknown> {
    const methods = (await service) as Record<string, (...given: unknown[]) => unknown>;
    return methods[method](...parameters);
  }

  return {
    run,
    /** Keeps the job's result here, as the service whose methods are asked for. */
    async open(call: number, name: string, input: unknown): Promise<void> {
      service = run(call, name, input);
      await service;
    },
    ask,
    /** The method is given hooks as its last argument. */
    follow(call: number, method: string, ...parameters: unknown[]): Promise<unknown> {
      const controller = new AbortController();
      running.set(call, controller);
      const hooks: RunHooks<unknown> = {
        signal: controller.signal,
        onProgress: (progress) => post({ call, progress }),
      };
      return ask(call, method, ...parameters, hooks).finally(() => running.delete(call));
    },
    async abort(call: number): Promise<void> {
      running.get(call)?.abort();
    },
  };
}
