/** Counts of each sample's rows by cluster, and the study's table of them. */
import * as v from 'valibot';
import { type Agreement, addCrossTables, crossTabulate, scoreOf } from '../../data/agreement.ts';
import { formatCount, listOf } from '../../data/format.ts';
import { pickedColumn } from '../../data/pick-rows.ts';
import { sum, zeros } from '../../numerics/vector.ts';
import type { Panel } from '../panel/panel.ts';
import type { PreparedFile } from '../rows/prepared-file.ts';

export const TallySchema = v.object({
  name: v.string(),
  /** All of the sample's rows, with those that were left out. */
  rows: v.number(),
  /** Those in the gate that was clustered, margin events included. Without it, all. */
  parent: v.optional(v.number()),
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

/** A file that took no part, and why. */
export interface Failure {
  file: string;
  failure: string;
}

export function talliesOf(
  { samples, label }: PreparedFile,
  cluster: Uint16Array,
  clusters: number,
  { unlabelled }: Panel,
): Tally[] {
  return samples.map(({ name, rows }) => {
    const own = new Uint16Array(rows.length).map((_, i) => cluster[rows[i]]);
    const sizes = zeros(clusters + 1);
    for (let i = 0; i < own.length; i++) sizes[own[i]]++;
    const crossTable = label && crossTabulate(pickedColumn(label, rows), own, unlabelled);
    return { name, rows: rows.length, sizes: sizes.slice(1), crossTable };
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

/** Each note once, after the files that it is about. */
export function gatherNotes(files: { file: string; notes: string[] }[]): string[] {
  const about = new Map<string, string[]>();
  for (const { file, notes } of files) {
    for (const note of notes) if (!about.get(note)?.push(file)) about.set(note, [file]);
  }
  return [...about].map(([note, names]) => {
    if (files.length === 1) return note;
    const everyFile = names.length === files.length && `All ${formatCount(files.length)} files`;
    return `${everyFile || listOf(names.slice(0, 3), names.length)}: ${note}`;
  });
}
