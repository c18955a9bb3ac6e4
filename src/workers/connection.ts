/** The caller's side of one worker. A call to a dead worker would never settle, so it is failed here. */
import { InputError } from '../data/input-error.ts';
import type { RunHooks } from '../mixture/types.ts';
import { type Host, type ProgressMessage, STOPPED } from './host.ts';

export type StartWorker = (events: {
  onMessage(message: Partial<ProgressMessage>): void;
  onDeath(): void;
}) => { host: Host; stop(): unknown };

export type Remote<Service> = {
  [Name in keyof Service]: Service[Name] extends (...given: infer Given) => infer Answer
    ? (...given: Given) => Promise<Awaited<Answer>>
    : never;
};

interface Pending {
  reject(reason: unknown): void;
  onProgress?: (progress: never) => void;
}

export class Connection<Service = unknown> {
  /** The methods of the service that the worker holds. */
  readonly remote = new Proxy({} as Remote<Service>, {
    // With a `then`, it would be taken for a promise.
    get: (_, method: string) =>
      method === 'then' ? undefined : (...given: unknown[]) => this.send('ask', method, given),
  });
  onEnd?: () => void;
  private readonly worker: ReturnType<StartWorker>;
  private readonly pending = new Map<number, Pending>();
  private lastCall = 0;
  private ending?: Error;

  constructor(start: StartWorker) {
    this.worker = start({
      onMessage: ({ call = 0, progress }) =>
        this.pending.get(call)?.onProgress?.(progress as never),
      onDeath: () => this.end(),
    });
  }

  get alive(): boolean {
    return !this.ending;
  }

  /** Asks at once, or `after` something. It fails as soon as the worker ends or the signal is aborted. */
  async send<Answer>(
    verb: Exclude<keyof Host, 'abort'>,
    name: string,
    parameters: unknown[],
    { signal, onProgress, after }: RunHooks<never> & { after?: Promise<unknown> } = {},
  ): Promise<Answer> {
    signal?.throwIfAborted();
    if (this.ending) throw this.ending;
    const { host } = this.worker;
    const call = ++this.lastCall;
    const abort = () => {
      this.pending.get(call)?.reject(signal?.reason);
      void host.abort(call);
    };
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise<Answer>((resolve, reject) => {
        this.pending.set(call, { reject, onProgress });
        const post = () =>
          this.pending.has(call) && Reflect.apply(host[verb], host, [call, name, ...parameters]);
        (after ? after.then(post) : post()).then(resolve, reject);
      });
    } catch (error) {
      // An error loses its class on the way out of a worker, but keeps its name.
      const isBadInput = error instanceof Error && error.name === 'InputError';
      throw isBadInput ? new InputError(error.message) : error;
    } finally {
      this.pending.delete(call);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Stops the worker, which frees all that it holds. Calls in flight, and later ones, fail with the message. */
  async end(message = STOPPED): Promise<void> {
    if (this.ending) return;
    this.ending = new Error(message);
    for (const { reject } of this.pending.values()) reject(this.ending);
    this.onEnd?.();
    await this.worker.stop();
  }
}
