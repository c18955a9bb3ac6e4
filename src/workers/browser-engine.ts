import { type Remote, transfer, wrap } from 'comlink';
import type { Dataset } from '../data/table.ts';
import type { Engine, RowCounts, RunHooks } from '../mixture/types.ts';
import { tabulate } from '../numerics/vector.ts';
import type { Lead, ProgressMessage } from './lead.worker.ts';
import { type Outcome, unwrap } from './outcome.ts';
import { sendInPieces } from './pieces.ts';
import { defaultWorkerCount } from './worker-count.ts';

interface Pending {
  reject(reason: unknown): void;
  onProgress?: (progress: never) => void;
}

function startComputer(): { worker: Worker; port: MessagePort } {
  const worker = new Worker(new URL('./compute.worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(null, [port1]);
  return { worker, port: port2 };
}

/** The engine as the page sees it. If its workers die, calls in flight fail and the next starts new ones. */
export function createBrowserEngine(): Engine {
  const pending = new Map<number, Pending>();
  let connection: { workers: Worker[]; lead: Remote<Lead> } | undefined;
  let loaded: Dataset | undefined;
  /** Calls wait for data that is on its way, so that they work on the latest. */
  let sending: Promise<unknown> = Promise.resolve();
  let nextCall = 0;

  function disconnect(reason: Error): void {
    for (const worker of connection?.workers ?? []) worker.terminate();
    connection = undefined;
    for (const { reject } of pending.values()) reject(reason);
  }

  /** The page starts every worker: in Firefox, one that is started by another worker can stall. */
  function connect(): Remote<Lead> {
    const leader = new Worker(new URL('./lead.worker.ts', import.meta.url), { type: 'module' });
    leader.addEventListener('message', ({ data }: MessageEvent<Partial<ProgressMessage>>) => {
      if (data.call !== undefined) pending.get(data.call)?.onProgress?.(data.progress as never);
    });
    const computers = tabulate(defaultWorkerCount(navigator.hardwareConcurrency), startComputer);
    const ports = computers.map(({ port }) => port);
    connection = {
      workers: [leader, ...computers.map(({ worker }) => worker)],
      lead: wrap<Lead>(leader),
    };
    for (const worker of connection.workers) {
      worker.addEventListener('error', () =>
        disconnect(new Error('A background worker stopped. Nothing is lost: try again.')),
      );
    }
    void connection.lead.start(transfer(ports, ports));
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
      return lead.load({ names: data.names, bounds: data.bounds, grid: data.grid });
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
