import type { Assignments } from '../../../mixture/types.ts';
import { createRandom } from '../../../numerics/random.ts';

const SEED = 1;

/** The rows to draw, listed by cluster number. Cluster 0 holds those that have none. */
export type Sample = number[][];

/** About `limit` rows at random, or all if there are no more. The same rows on every call. */
export function sampleRows(rows: number, limit: number): number[] {
  if (rows <= limit) return Array.from({ length: rows }, (_, row) => row);
  // One from each stretch of the table: no row is repeated, and a long table costs no more.
  const random = createRandom(SEED);
  return Array.from({ length: limit }, (_, stretch) => {
    const first = Math.floor((stretch * rows) / limit);
    return first + random.integer(Math.floor(((stretch + 1) * rows) / limit) - first);
  });
}

/** Like `sampleRows`, but of only the rows that are marked. */
export function sampleKept({ mask, count }: { mask: Uint8Array; count: number }, limit: number) {
  const places = sampleRows(count, limit);
  if (count === mask.length) return places;
  const rows: number[] = [];
  for (let row = 0, place = 0; rows.length < places.length; row++) {
    if (mask[row] && place++ === places[rows.length]) rows.push(row);
  }
  return rows;
}

/** Up to `limit` rows of each cluster, from all along the table. Rows without a cluster are left out. */
export function sampleClusters(
  { cluster, sizes }: Pick<Assignments, 'cluster' | 'sizes'>,
  limit: number,
): Sample {
  const strides = Int32Array.of(0, ...sizes.map((size) => Math.max(1, Math.ceil(size / limit))));
  const due = new Int32Array(strides.length);
  const sample: Sample = Array.from(strides, () => []);
  for (let row = 0; row < cluster.length; row++) {
    const own = cluster[row];
    if (own === 0 || --due[own] > 0) continue;
    sample[own].push(row);
    due[own] = strides[own];
  }
  return sample;
}

/** Sorts rows by their clusters, which are given in the same order. */
export function sampleByCluster(rows: number[], clusters: number[], count: number): Sample {
  const sample: Sample = Array.from({ length: count + 1 }, () => []);
  for (const [i, row] of rows.entries()) sample[clusters[i]].push(row);
  return sample;
}

export function sampleSize(sample: Sample): number {
  return sample.reduce((size, rows) => size + rows.length, 0);
}
