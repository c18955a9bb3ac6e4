import type { Assignments } from '../../../mixture/types.ts';
import { createRandom } from '../../../numerics/random.ts';

/** A cluster keeps about this many rows however small its share, or all that it has. */
const KEPT_PER_CLUSTER = 200;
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

/** Like `sampleRows`, but thins small clusters less, so that a rare one stays in the picture. */
export function sampleClusters(
  { cluster, sizes }: Pick<Assignments, 'cluster' | 'sizes'>,
  limit: number,
): Sample {
  const rate = limit / cluster.length;
  const rates = [rate, ...sizes.map((size) => Math.max(rate, KEPT_PER_CLUSTER / size))];
  const sample: Sample = rates.map(() => []);
  const random = createRandom(SEED);
  for (let row = 0; row < cluster.length; row++) {
    if (random.uniform() < rates[cluster[row]]) sample[cluster[row]].push(row);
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
