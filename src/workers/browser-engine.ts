import { type Remote, wrap } from 'comlink';
import type { Dataset } from '../data/table.ts';
import type { Engine, RunHooks } from '../mixture/types.ts';
import type { Lead, ProgressMessage } from './lead.worker.ts';
import { type Outcome, unwrap } from './outcome.ts';

interface Pending {
  reject(reason: unknown): void;
  onProgress?: (progress: never) => void;
}

/** The engine as the page sees it. If its workers die, calls in flight fail and the next starts new ones. */
export function createBrowserEngine(): Engine {
  const pending = new Map<number, Pending>();
  let connection: { worker: Worker; lead: Remote<Lead> } | undefined;
  let loaded: Dataset | undefined;
  let nextCall = 0;

  function disconnect(reason: Error): void {
    connection?.worker.terminate();
    connection = undefined;
    for (const { reject } of pending.values()) reject(reason);
  }

  function connect(): Remote<Lead> {
    const worker = new Worker(new URL('./lead.worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', () =>
      disconnect(new Error('A background worker stopped. Nothing is lost: try again.')),
    );
    worker.addEventListener('message', ({ data }: MessageEvent<Partial<ProgressMessage>>) => {
      if (data.call !== undefined) pending.get(data.call)?.onProgress?.(data.progress as never);
    });
    connection = { worker, lead: wrap<Lead>(worker) };
    return connection.lead;
  }

  async function call<Result, Progress>(
    method: keyof Engine,
    parameters: unknown[],
    hooks: RunHooks<Progress> = {},
  ): Promise<Result> {
    const { signal, onProgress } = hooks;
    signal?.throwIfAborted();
    if (!connection && loaded && method !== 'load') await call('load', [loaded]);

    const lead = connection?.lead ?? connect();
    const id = nextCall++;
    const abort = (): void => {
      pending.get(id)?.reject(signal?.reason);
      void lead.abort(id);
    };
    signal?.addEventListener('abort', abort);
    try {
      const outcome = await new Promise<Outcome<unknown>>((resolve, reject) => {
        pending.set(id, { reject, onProgress });
        lead.call(id, method, parameters).then(resolve, reject);
      });
      return unwrap(outcome) as Result;
    } finally {
      pending.delete(id);
      signal?.removeEventListener('abort', abort);
    }
  }

  return {
    load(data) {
      loaded = data;
      return call('load', [data]);
    },
    search: (options, hooks) => call('search', [options], hooks),
    assign: (model, options = {}) => call('assign', [model, options]),
    quantilePlots: (model) => call('quantilePlots', [model]),
    mergeTree: (model) => call('mergeTree', [model]),
    standardErrors: (model, nu) => call('standardErrors', [model, nu]),
    stability: (request, hooks) => call('stability', [request], hooks),
    async close() {
      loaded = undefined;
      disconnect(new Error('The engine was closed.'));
    },
  };
}
