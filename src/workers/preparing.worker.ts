/** Holds a table's columns of numbers, and prepares them on the page's behalf. */
import { expose } from 'comlink';
import { countMarked } from '../data/preparation/margins.ts';
import { Pipeline } from '../data/preparation/pipeline.ts';
import type { Preparation } from '../data/preparation/preparation.ts';
import type { NumberColumn, Table } from '../data/table.ts';
import type { ColumnTransform } from '../data/transforms/transform.ts';
import { classify } from '../mixture/classifier.ts';
import { evaluate } from '../mixture/evaluate.ts';
import type { MixtureModel } from '../mixture/types.ts';
import { attempt } from './outcome.ts';

const table: Table = { rows: 0, columns: [], notes: [] };
const pipeline = new Pipeline(table, classify);

const jobs = {
  async hold(column: NumberColumn, spillover: Table['spillover']) {
    table.rows = column.values.length;
    table.spillover = spillover;
    table.columns.push(column);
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

function run(job: keyof Jobs, parameters: unknown[]) {
  return attempt<unknown>(() => Reflect.apply(jobs[job], jobs, parameters));
}

export type Run = typeof run;

expose(run);
