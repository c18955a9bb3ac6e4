/** Holds a table's columns of numbers, and prepares them on the page's behalf. */
import { expose, transfer } from 'comlink';
import { countMarked } from '../data/preparation/margins.ts';
import { Pipeline } from '../data/preparation/pipeline.ts';
import type { Preparation } from '../data/preparation/preparation.ts';
import type { NumberColumn, Numbers, Table } from '../data/table.ts';
import type { ColumnTransform } from '../data/transforms/transform.ts';
import { evaluate } from '../mixture/diagnostics/evaluate-model.ts';
import { classify } from '../mixture/gate-classifier.ts';
import type { MixtureModel } from '../mixture/model/parameters.ts';
import { attempt } from './outcome.ts';
import { type Piece, withPiece } from './pieces.ts';
import { buffersIn } from './transfer.ts';

const table: Table = { rows: 0, columns: [], notes: [] };
const pipeline = new Pipeline(table, classify);

let arriving: Numbers = new Float32Array();

const jobs = {
  /** Adds a column to the table, with the values that have been received. */
  async hold(column: Omit<NumberColumn, 'values'>, spillover: Table['spillover']) {
    table.rows = arriving.length;
    table.spillover = spillover;
    table.columns.push({ ...column, values: arriving });
  },
  column: async (preparation: Preparation, transform: ColumnTransform) =>
    pipeline.column(preparation, transform),
  mask: (preparation: Preparation) => pipeline.mask(preparation),
  count: async (preparation: Preparation) => countMarked(await pipeline.mask(preparation)),
  prepare: (preparation: Preparation, names: string[]) => pipeline.prepare(preparation, names),
  async evaluate(preparation: Preparation, model: MixtureModel) {
    return evaluate((await pipeline.prepare(preparation, model.columns)).dataset, model);
  },
};

export type Jobs = typeof jobs;

const preparing = {
  async run(job: keyof Jobs, parameters: unknown[]) {
    // The pipeline keeps its columns. Copying them here and moving the copy spares the page that work.
    const outcome = structuredClone(
      await attempt<unknown>(() => Reflect.apply(jobs[job], jobs, parameters)),
    );
    return transfer(outcome, buffersIn(outcome));
  },
  receive(piece: Piece<Numbers>): void {
    arriving = withPiece(arriving, piece);
  },
};

export type Preparing = typeof preparing;

expose(preparing);
