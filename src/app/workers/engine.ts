import { transfer } from 'comlink';
import type { Dataset } from '../../data/table.ts';
import type { Engine, RowCounts, RunHooks } from '../../mixture/types.ts';
import { tabulate } from '../../numerics/vector.ts';
import type { Connection } from '../../workers/connection.ts';
import type { Lead } from './lead-service.ts';
import { sendInPieces } from './pieces.ts';
import { SHARDS, tasks } from './pool.ts';

/** The lead and its shards live and die together. */
function startLead(): Connection<Lead> {
  const channels = tabulate(SHARDS, () => new MessageChannel());
  const ports = channels.map(({ port1 }) => port1);
  const lead = tasks.open('lead', transfer(ports, ports));
  const shards = channels.map(({ port2 }) => tasks.open('shardOnPort', transfer(port2, [port2])));
  const team = [lead, ...shards];
  for (const member of team) member.onEnd = () => team.map((other) => other.end());
  return lead;
}

/** The engine as the page sees it. If its workers die, calls in flight fail and the next starts new ones. */
export function createBrowserEngine(): Engine {
  let lead: Connection<Lead> | undefined;
  let loaded: Dataset | undefined;
  /** Calls wait for data that is on its way, so that they work on the latest. */
  let sending: Promise<unknown> = Promise.resolve();

  function connected(): Connection<Lead> {
    if (!lead?.alive) lead = startLead();
    return lead;
  }

  function load(data: Dataset): Promise<RowCounts> {
    const { remote } = connected();
    const counts = sending.then(async () => {
      for (const [j, column] of data.columns.entries())
        await sendInPieces(column, (piece) => remote.receive(j, piece));
      return remote.load({ names: data.names, bounds: data.bounds, grid: data.grid });
    });
    loaded = data;
    sending = counts.catch(() => {});
    return counts;
  }

  async function call<Result>(
    method: keyof Engine,
    parameters: unknown[],
    hooks?: RunHooks<never>,
  ): Promise<Result> {
    hooks?.signal?.throwIfAborted();
    if (!lead?.alive && loaded) load(loaded).catch(() => {});
    return connected().send('follow', method, parameters, { ...hooks, after: sending });
  }

  return {
    load,
    search: (options, hooks) => call('search', [options], hooks),
    cluster: (options, hooks) => call('cluster', [options], hooks),
    assign: (model, options = {}) => call('assign', [model, options]),
    split: (request, hooks) => call('split', [request], hooks),
    quantilePlots: (model, among) => call('quantilePlots', [model, among]),
    mergeTree: (model, groups) => call('mergeTree', [model, groups]),
    standardErrors: (model, nu) => call('standardErrors', [model, nu]),
    stability: (request, hooks) => call('stability', [request], hooks),
    intervals: (request, hooks) => call('intervals', [request], hooks),
    async close() {
      loaded = undefined;
      await lead?.end('The engine was closed.');
    },
  };
}
