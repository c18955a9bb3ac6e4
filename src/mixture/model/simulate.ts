/** New rows from a fitted or saved mixture. */

import { scaleOf } from '../../cytometry/transforms/transform.ts';
import { groupsOf } from '../../data/model-schema.ts';
import { type CsvColumn, csvChunks, unusedName } from '../../data/write/csv.ts';
import { createRandom, drawIndex } from '../../numerics/random.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { ModelFile } from './model-file.ts';
import { samplerOf } from './moments.ts';
import type { MixtureModel } from './parameters.ts';

export interface SimulatedRow {
  /** The cluster that it was drawn from, from 1. */
  cluster: number;
  /** With the columns' transforms undone. */
  values: Vector;
}

/** Each call gives the next row of the seed's sequence. */
export function simulator(file: ModelFile, seed: number): () => SimulatedRow {
  const model: MixtureModel = file.model;
  const random = createRandom(seed);
  const weights = model.components.map(({ weight }) => weight);
  const samplers = weights.map((_, g) => samplerOf(model, g));
  const groups = groupsOf(file);
  const scales = file.transforms.map(scaleOf);
  return () => {
    const g = drawIndex(weights, random);
    const values = samplers[g](random).map((y, j) => scales[j].inverse(y));
    return { cluster: groups[g] + 1, values };
  };
}

/** Rows are drawn as they are written, so any number fits in memory. `onOverflow` hears of each that is not finite. */
export function simulatedCsv(
  file: ModelFile,
  { rows, seed, onOverflow }: { rows: number; seed: number; onOverflow?: () => void },
): Iterable<string> {
  const next = simulator(file, seed);
  let latest: SimulatedRow & { row: number } = { row: -1, cluster: 0, values: [] };
  function at(row: number): SimulatedRow {
    if (row === latest.row) return latest;
    latest = { row, ...next() };
    if (!latest.values.every(Number.isFinite)) onOverflow?.();
    return latest;
  }
  const { names, model } = file;
  const columns: CsvColumn[] = [
    ...model.columns.map((name, j) => ({ name, cell: (row: number) => at(row).values[j] })),
    { name: unusedName('cluster', model.columns), cell: (row) => at(row).cluster },
  ];
  if (names) {
    const name = unusedName('cluster_name', model.columns);
    columns.push({ name, cell: (row) => names[at(row).cluster - 1] });
  }
  return csvChunks(columns, rows);
}
