import { type Remote, transfer } from 'comlink';
import type { Dataset } from '../data/table.ts';
import type { Engine, RowCounts, RunHooks } from '../mixture/types.ts';
import { tabulate } from '../numerics/vector.ts';
import { type Bridge, bridgeTo } from './bridge.ts';
import type { Lead, ProgressMessage } from './lead.worker.ts';
import { type Outcome, unwrap } from './outcome.ts';
import { sendInPieces } from './pieces.ts';
import { defaultWorkerCount } from './worker-count.ts';

function startShardWorker(): { worker: Worker; port: MessagePort } {
  const worker = new Worker(new URL('./compute.worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(null, [port1]);
  return { worker, port: port2 };
}

function startLead(onProgress: (message: ProgressMessage) => void): Bridge<Remote<Lead>> {
  const leader = new Worker(new URL('./lead.worker.ts', import.meta.url), { type: 'module' });
  leader.addEventListener('message', ({ data }) => data.call !== undefined && onProgress(data));
  const computers = tabulate(defaultWorkerCount(navigator.hardwareConcurrency), startShardWorker);
  const workers = computers.map(({ worker }) => worker);
  const ports = computers.map(({ port }) => port);
  const bridge = bridgeTo<Lead>(leader, workers);
  void bridge.remote.start(transfer(ports, ports));
  return bridge;
}

/** The engine as the page sees it. If its workers die, calls in flight fail and the next starts new ones. */
export function createBrowserEngine(): Engine {
  const listeners = new Map<number, RunHooks<never>['onProgress']>();
  let bridge: Bridge<Remote<Lead>> | undefined;
  let loaded: Dataset | undefined;
  /** Calls wait for data that is on its way, so that they work on the latest. */
  let sending: Promise<unknown> = Promise.resolve();
  let nextCall = 0;

  /** Waits for the lead's answer, unless the signal is aborted or the workers die first. */
  async function request<Result, Progress>(
    ask: (lead: Remote<Lead>, id: number) => Promise<Outcome<unknown>>,
    { signal, onProgress }: RunHooks<Progress> = {},
  ): Promise<Result> {
    signal?.throwIfAborted();
    if (!bridge?.alive) {
      bridge = startLead(({ call, progress }) => listeners.get(call)?.(progress as never));
    }
    const { remote } = bridge;
    const id = nextCall++;
    const abort = () => void remote.abort(id);
    listeners.set(id, onProgress);
    signal?.addEventListener('abort', abort);
    try {
      return unwrap(await bridge.ask((lead) => ask(lead, id), signal)) as Result;
    } finally {
      listeners.delete(id);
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
    if (!bridge?.alive && loaded) load(loaded).catch(() => {});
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
    cluster: (options, hooks) => call('cluster', [options], hooks),
    assign: (model, options = {}) => call('assign', [model, options]),
    split: (request, hooks) => call('split', [request], hooks),
    quantilePlots: (model) => call('quantilePlots', [model]),
    mergeTree: (model, groups) => call('mergeTree', [model, groups]),
    standardErrors: (model, nu) => call('standardErrors', [model, nu]),
    stability: (request, hooks) => call('stability', [request], hooks),
    async close() {
      loaded = undefined;
      bridge?.end('The engine was closed.');
    },
  };
}
