import { countOf, listOf, quote } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import type { Dataset } from '../../../data/table.ts';
import { createRandom, sampleIndices } from '../../../numerics/random.ts';
import { MOST_COLUMNS, MOST_ROWS, type TestedRows } from './types.ts';

/** Keeps the subsample apart from the sampler's own random numbers. */
const SUBSAMPLE_STREAM = 1;

export interface ChosenCluster {
  /** From 1. */
  number: number;
  /** Each row's cluster. */
  assigned: Uint16Array;
}

/** The complete rows of some columns, within a cluster if one is given; of many, a seeded sample. */
export function chooseRows(
  dataset: Dataset,
  columns: string[],
  seed: number,
  cluster?: ChosenCluster,
): TestedRows {
  checkColumns(dataset, columns);
  const values = columns.map((name) => dataset.columns[dataset.names.indexOf(name)]);
  const complete = new Uint32Array(values[0].length);
  let available = 0;
  let leftOut = 0;
  for (let i = 0; i < complete.length; i++) {
    if (cluster && cluster.assigned[i] !== cluster.number) continue;
    if (values.every((column) => Number.isFinite(column[i]))) complete[available++] = i;
    else leftOut++;
  }
  const random = createRandom(seed, SUBSAMPLE_STREAM);
  const kept =
    available > MOST_ROWS
      ? sampleIndices(available, MOST_ROWS, random).map((place) => complete[place])
      : complete.subarray(0, available);
  const rows = Array.from(kept, (i) => values.map((column) => column[i]));
  return { columns, rows, available, leftOut, cluster: cluster?.number };
}

function checkColumns({ names }: Dataset, columns: string[]): void {
  if (columns.length === 0) throw new InputError('No column is chosen. Choose at least one.');
  if (columns.length > MOST_COLUMNS) {
    throw new InputError(
      `The test of skewness cannot take ${countOf(columns.length, 'column')}. Choose at most ${MOST_COLUMNS}.`,
    );
  }
  for (const [j, name] of columns.entries()) {
    if (!names.includes(name)) {
      throw new InputError(
        `Column ${quote(name)} was not fitted. Choose among ${listOf(names.map(quote))}.`,
      );
    }
    if (columns.indexOf(name) < j) {
      throw new InputError(`Column ${quote(name)} is chosen twice. Name it once.`);
    }
  }
}
