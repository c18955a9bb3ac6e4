/** Directs the compute workers on the page's behalf, so that no M-step or sort runs beside the page. */
import { expose, transfer, wrap } from 'comlink';
import type { Dataset, Numbers } from '../data/table.ts';
import { createEngine } from '../mixture/engine.ts';
import type { ShardWorker } from '../mixture/parallel/shard-worker.ts';
import type { Engine, RowCounts } from '../mixture/types.ts';
import { attempt, type Outcome } from './outcome.ts';
import { type Piece, withPiece } from './pieces.ts';
import { buffersIn } from './transfer.ts';

let engine: Engine;
const arriving: Numbers[] = [];
const running = new Map<number, AbortController>();

/** What the worker posts while a call runs. */
export interface ProgressMessage {
  call: number;
  progress: unknown;
}

const lead = {
  /** The first call: a port to each compute worker. */
  start(ports: MessagePort[]): void {
    engine = createEngine(ports.map((port) => wrap<ShardWorker>(port)));
  },

  /** Calls a method of the engine, with hooks as its last argument. */
  async call(call: number, method: keyof Engine, parameters: unknown[]): Promise<Outcome<unknown>> {
    const controller = new AbortController();
    running.set(call, controller);
    const hooks = {
      signal: controller.signal,
      onProgress: (progress: unknown) => postMessage({ call, progress } satisfies ProgressMessage),
    };
    try {
      const outcome = await attempt(() =>
        Reflect.apply(engine[method], engine, [...parameters, hooks]),
      );
      return transfer(outcome, buffersIn(outcome));
    } finally {
      running.delete(call);
    }
  },

  receive(column: number, piece: Piece<Numbers>): void {
    arriving[column] = withPiece(arriving[column], piece);
  },

  /** Loads the columns that have been received. */
  load(rest: Omit<Dataset, 'columns'>): Promise<Outcome<RowCounts>> {
    return attempt(() => engine.load({ ...rest, columns: arriving.splice(0) }));
  },

  abort(call: number): void {
    running.get(call)?.abort();
  },
};

export type Lead = typeof lead;

expose(lead);
