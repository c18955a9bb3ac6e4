/** Directs the shards on the page's behalf, so that no M-step or sort runs beside the page. */
import { wrap } from 'comlink';
import type { Dataset, Numbers } from '../../data/table.ts';
import { createEngine } from '../../mixture/engine.ts';
import type { ShardWorker } from '../../mixture/parallel/shard-worker.ts';
import { movingResults } from '../../workers/buffers.ts';
import { type Piece, withPiece } from './pieces.ts';

export type Lead = ReturnType<typeof createLead>;

/** `ports` has one for each shard. */
export function createLead(ports: MessagePort[]) {
  const engine = createEngine(ports.map((port) => wrap<ShardWorker>(port)));
  const arriving: Numbers[] = [];
  return {
    ...movingResults(engine),
    receive(column: number, piece: Piece<Numbers>): void {
      arriving[column] = withPiece(arriving[column], piece);
    },
    /** Loads the columns that have been received. */
    load: (rest: Omit<Dataset, 'columns'>) => engine.load({ ...rest, columns: arriving.splice(0) }),
  };
}
