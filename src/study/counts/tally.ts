/** Counts of each sample's rows by cluster, and the study's table of them. */
import * as v from 'valibot';
import {
  type Agreement,
  addCrossTables,
  crossTabulate,
  scoreOf,
} from '../../data/labels/agreement.ts';
import { picked, pickedColumn } from '../../data/pick-rows.ts';
import type { Numbers } from '../../data/table.ts';
import { quantile } from '../../numerics/quantile.ts';
import { sum, zeros } from '../../numerics/vector.ts';
import type { Panel } from '../panel/panel.ts';
import type { PreparedFile } from '../rows/prepared-file.ts';

export const TallySchema = v.object({
  name: v.string(),
  /** All of the sample's rows, with those that were left out. */
  rows: v.number(),
  /** Those in the gate that was clustered, margin events included. Without it, all. */
  parent: v.optional(v.number()),
  /** Those in stretches of the run that were left out, if any was. */
  unsteady: v.optional(v.number()),
  sizes: v.array(v.number()),
  /** For each marker, by cluster: in original units, and null where the cluster has no row. */
  medians: v.optional(
    v.array(v.object({ column: v.string(), values: v.array(v.nullable(v.number())) })),
  ),
  /** Against the known labels, if there are any. */
  crossTable: v.optional(
    v.object({ labels: v.array(v.string()), counts: v.array(v.array(v.number())) }),
  ),
});

export type Tally = v.InferOutput<typeof TallySchema>;

/** Missing cells are left out. */
export function medianAmong(values: Numbers, rows: Uint32Array): number | null {
  const all = picked(values, rows);
  const present = all.some(Number.isNaN) ? all.filter((value) => !Number.isNaN(value)) : all;
  return present.length > 0 ? quantile(present, 0.5) : null;
}

export function talliesOf(
  { table, samples, inGate, stretches, label }: PreparedFile,
  cluster: Uint16Array,
  clusters: number,
  { markers, unlabelled }: Panel,
): Tally[] {
  const isUnsteady = (row: number) => stretches.some(([first, end]) => row >= first && row < end);
  return samples.map(({ name, rows }) => {
    const own = new Uint16Array(rows.length).map((_, i) => cluster[rows[i]]);
    const sizes = zeros(clusters + 1);
    for (let i = 0; i < own.length; i++) sizes[own[i]]++;
    const members = sizes.map((size) => new Uint32Array(size));
    const filled = zeros(clusters + 1);
    let parent = 0;
    for (let i = 0; i < own.length; i++) {
      members[own[i]][filled[own[i]]++] = rows[i];
      parent += inGate[rows[i]];
    }
    const medians = markers?.map((column) => {
      const found = table.columns.find((candidate) => candidate.name === column);
      const values =
        found?.kind === 'number'
          ? members.slice(1).map((own) => medianAmong(found.values, own))
          : sizes.slice(1).map(() => null);
      return { column, values };
    });
    const crossTable = label && crossTabulate(pickedColumn(label, rows), own, unlabelled);
    const unsteady = stretches.length > 0 ? rows.filter(isUnsteady).length : undefined;
    return {
      name,
      rows: rows.length,
      parent,
      unsteady,
      sizes: sizes.slice(1),
      medians,
      crossTable,
    };
  });
}

/** As shares of the sample's clustered rows; NaN if it has none. */
export function frequenciesOf({ sizes }: Pick<Tally, 'sizes'>): number[] {
  const total = sum(sizes);
  return sizes.map((size) => size / total);
}

/** Over the given samples together, taking equal labels for the same population. */
export function agreementOf(tallies: Tally[]): Agreement | undefined {
  const tables = tallies.flatMap(({ crossTable }) => crossTable ?? []);
  return tables.length > 0 ? scoreOf(addCrossTables(tables)) : undefined;
}
