import { type Remote, wrap } from 'comlink';
import type { Dataset } from '../data/table.ts';
import type { Engine, RowCounts, RunHooks } from '../mixture/types.ts';
import type { Lead, ProgressMessage } from './lead.worker.ts';
import { type Outcome, unwrap } from './outcome.ts';
import { sendInPieces } from './pieces.ts';

interface Pending {
  reject(reason: unknown): void;
  onProgress?: (progress: never) => void;
}

/** The engine as the page sees it. If its workers die, calls in flight fail and the next starts new ones. */
export function createBrowserEngine(): Engine {
  const pending = new Map<number, Pending>();
  let connection: { worker: Worker; lead: Remote<Lead> } | undefined;
  let loaded: Dataset | undefined;
  /** Calls wait for data that is on its way, so that they work on the latest. */
  let sending: Promise<unknown> = Promise.resolve();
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

  /** Waits for the lead's answer, unless the signal is aborted or the workers die first. */
  async function request<Result, Progress>(
    ask: (lead: Remote<Lead>, id: number) => Promise<Outcome<unknown>>,
    { signal, onProgress }: RunHooks<Progress> = {},
  ): Promise<Result> {
    signal?.throwIfAborted();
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
        ask(lead, id).then(resolve, reject);
      });
      return unwrap(outcome) as Result;
    } finally {
      pending.delete(id);
      signal?.removeEventListener('abort', abort);
    }
  }

  function load(data: Dataset): Promise<RowCounts> {
    const earlier = sending;
    const counts = request<RowCounts, never>(async (lead) => {
      await earlier;
      for (const [j, column] of data.columns.entries())
        await sendInPieces(column, (piece) => lead.receive(j, piece));
      return lead.load(data.names);
    });
    loaded = data;
    sending = counts.catch(() => {});
    return counts;
  }

  function call<Result, Progress>(
    method: keyof Engine,
    parameters: unknown[],
    hooks?: RunHooks<Progress>,
  ): Promise<Result> {
    if (!connection && loaded) load(loaded).catch(() => {});
    const earlier = sending;
    return request(async (lead, id) => {
      await earlier;
      hooks?.signal?.throwIfAborted();
      return lead.call(id, method, parameters);
    }, hooks);
  }

  return {
    load,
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
