import { columnsOfDimension, type Dimension } from '../../cytometry/gates/dimension.ts';
import { activeGating, columnsOfGates } from '../../cytometry/gates/gates.ts';
import { Pipeline, type Prepared } from '../../cytometry/preparation/pipeline.ts';
import {
  appliedSpillover,
  isCompensated,
  type Preparation,
} from '../../cytometry/preparation/preparation.ts';
import { fingerprintOf } from '../../cytometry/preparation/stretches.ts';
import { transformOf } from '../../cytometry/transforms/transform.ts';
import { numberColumns } from '../../data/dataset.ts';
import type { NumberColumn, Numbers, Table } from '../../data/table.ts';
import { gridOf } from '../../data/tables/grid.ts';
import type { GateCounts } from '../../study/gating/counts.ts';
import type { Connection, Remote } from '../../workers/connection.ts';
import { sendInPieces } from './pieces.ts';
import { tasks } from './pool.ts';
import type { Preparing } from './preparing-service.ts';

const MOST_CELLS_IN_PAGE = 150_000;

/** The pipeline as the page sees it. Its worker starts when needed, and again if it has ended. */
interface Preparer {
  table(preparation: Preparation): Promise<Table>;
  coordinates(preparation: Preparation, dimension: Dimension): Promise<Numbers>;
  mask(preparation: Preparation): Promise<Uint8Array>;
  /** Of the table as one sample, which has no name. */
  counts(preparation: Preparation): Promise<GateCounts[]>;
  prepare(preparation: Preparation, names: string[]): Promise<Prepared>;
  close(): void;
}

export function createBrowserPreparer(table: Table): Preparer {
  let holder: Holder | undefined;
  let compensated: { key: string; table: Promise<Table> } | undefined;

  /** The worker is sent only the columns that it needs, one at a time, so that the page can breathe. */
  async function ask<Answer>(
    preparation: Preparation,
    names: string[],
    request: (remote: Remote<Preparing>) => Promise<Answer>,
  ): Promise<Answer> {
    if (!holder?.worker.alive) holder = new Holder(table);
    const current = holder;
    const needed = new Set([
      ...names,
      ...(appliedSpillover(table, preparation)?.channels ?? []),
      ...columnsOfGates(activeGating(preparation)),
    ]);
    const wanted = needed.size > 0 ? numberColumns(table, [...needed]) : [];
    // The first column tells the worker how many rows there are.
    const first = table.columns.find(({ kind }) => kind === 'number');
    for (const column of new Set([...table.columns, ...wanted])) {
      const spilt = table.spillover?.channels.includes(column.name);
      if (column.kind === 'number' && (column === first || spilt || needed.has(column.name))) {
        await current.hold(column);
      }
    }
    return request(current.worker.remote);
  }

  async function fetchCompensated(preparation: Preparation, channels: string[]): Promise<Table> {
    const columns = [...table.columns];
    for (const [j, column] of table.columns.entries()) {
      if (column.kind === 'text' || !channels.includes(column.name)) continue;
      const plain = { column: column.name, kind: 'none' } as const;
      const values = await ask(preparation, [], (to) => to.column(preparation, plain));
      columns[j] = { ...column, values };
    }
    return { rows: table.rows, columns, notes: table.notes, compensated: true };
  }

  function changesNothing(preparation: Preparation, names: string[]): boolean {
    return (
      !isCompensated(table, preparation) &&
      preparation.active === undefined &&
      numberColumns(table, names).every(
        ({ name, limits }) => !limits && transformOf(preparation.transforms, name).kind === 'none',
      )
    );
  }

  return {
    async table(preparation) {
      const spillover = appliedSpillover(table, preparation);
      if (!spillover) return table;
      const key = JSON.stringify(spillover);
      if (compensated?.key !== key) {
        const fetched = fetchCompensated(preparation, spillover.channels).catch(
          (error: unknown) => {
            compensated = undefined;
            throw error;
          },
        );
        compensated = { key, table: fetched };
      }
      return compensated.table;
    },
    coordinates: (preparation, dimension) =>
      ask(preparation, columnsOfDimension(dimension, preparation.matrices ?? []), (to) =>
        to.coordinates(preparation, dimension),
      ),
    mask: (preparation) => ask(preparation, [], (to) => to.mask(preparation)),
    counts(preparation) {
      // A gate that needs some other column is told so by the worker, and costs no other its count.
      const names = columnsOfGates(preparation).filter((name) =>
        table.columns.some((column) => column.name === name && column.kind === 'number'),
      );
      return ask({ ...preparation, active: undefined }, names, (to) => to.counts(preparation));
    },
    async prepare(preparation, names) {
      // A plain table is used as it is, without a copy; a small one takes less time than starting a worker.
      const small =
        table.rows * table.columns.length <= MOST_CELLS_IN_PAGE && preparation.active === undefined;
      if (small || changesNothing(preparation, names)) {
        return new Pipeline(table, async () => new Uint16Array()).prepare(preparation, names);
      }
      const prepared = await ask(preparation, names, (to) => to.prepare(preparation, names));
      // The worker holds only some columns, so it cannot tell which are the cells of a table.
      const grid = gridOf(table, names);
      return grid ? { ...prepared, dataset: { ...prepared.dataset, grid } } : prepared;
    },
    close: () => void holder?.worker.end('The table was closed.'),
  };
}

/** One worker, and the columns that it has been sent. */
class Holder {
  readonly worker: Connection<Preparing>;
  private readonly held = new Set<string>();
  private sending: Promise<unknown> = Promise.resolve();

  constructor(table: Table) {
    const { spillover, compensated } = table;
    this.worker = tasks.open('preparing', {
      spillover,
      compensated,
      fingerprint: fingerprintOf(table),
    });
  }

  /** Sends a column once, after those that were asked for before it. */
  hold({ values, ...column }: NumberColumn): Promise<unknown> {
    if (this.held.has(column.name)) return this.sending;
    this.held.add(column.name);
    this.sending = this.sending.then(async () => {
      await sendInPieces(values, this.worker.remote.receive);
      return this.worker.remote.hold(column);
    });
    return this.sending;
  }
}
