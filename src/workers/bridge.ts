/**
 * The caller's side of a worker. A call to a dead worker would never settle, so every call goes
 * through a bridge, which fails it instead.
 */
import { type Remote, wrap } from 'comlink';

const STOPPED = 'A background worker stopped. Nothing is lost: try again.';

export class Bridge<Api> {
  /** For calls whose answer is not awaited. */
  readonly remote: Api;
  private readonly stop: () => void;
  private readonly life = new AbortController();

  constructor(remote: Api, stop: () => void) {
    this.remote = remote;
    this.stop = stop;
  }

  get alive(): boolean {
    return !this.life.signal.aborted;
  }

  /** Waits for `work`, unless the worker ends or the signal is aborted first. */
  async ask<Answer>(work: (remote: Api) => Promise<Answer>, signal?: AbortSignal): Promise<Answer> {
    const settled = new AbortController();
    try {
      return await new Promise<Answer>((resolve, reject) => {
        for (const end of [signal, this.life.signal]) {
          end?.throwIfAborted();
          end?.addEventListener('abort', () => reject(end.reason), { signal: settled.signal });
        }
        work(this.remote).then(resolve, reject);
      });
    } finally {
      settled.abort();
    }
  }

  /** The worker ends with this call, which frees all that it was sent. */
  askOnce<Answer>(work: (remote: Api) => Promise<Answer>, signal?: AbortSignal): Promise<Answer> {
    return this.ask(work, signal).finally(() => this.end());
  }

  /** Stops the worker. Calls in flight, and any later ones, fail with the message. */
  end(message = STOPPED): void {
    if (!this.alive) return;
    this.stop();
    this.life.abort(new Error(message));
  }
}

/**
 * A bridge to a Web Worker, which lives and dies with its `helpers`. The page must start them all:
 * in Firefox, a worker that is started by another can stall.
 */
export function bridgeTo<Api>(worker: Worker, helpers: Worker[] = []): Bridge<Remote<Api>> {
  const workers = [worker, ...helpers];
  const bridge = new Bridge(wrap<Api>(worker), () => {
    for (const each of workers) each.terminate();
  });
  for (const each of workers) each.addEventListener('error', () => bridge.end());
  return bridge;
}
