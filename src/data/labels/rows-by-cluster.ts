import { tabulate, zeros } from '../../numerics/vector.ts';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Each cluster's size, and up to `limit` of its rows from all along the table, so that a rare cluster
 * is known as well as a common one. `cluster` counts from 1, and rows of cluster 0 are left out.
 */
export function rowsByCluster(cluster: Uint16Array, count: number, limit: number) {
  const sizes = zeros(count);
  for (const own of cluster) if (own > 0) sizes[own - 1]++;
  const rows = tabulate(count, (): number[] => []);
  const passed = zeros(count);
  const due = zeros(count);
  for (let row = 0; row < cluster.length; row++) {
    const g = cluster[row] - 1;
    if (g < 0 || passed[g]++ < due[g]) continue;
    const taken = rows[g].push(row);
    // The step is jittered so that it cannot fall in with a period in the data.
    const place = ((taken + ((taken * GOLDEN_RATIO) % 1)) * sizes[g]) / limit;
    due[g] = sizes[g] > limit ? Math.floor(place) : taken;
  }
  return { sizes, rows };
}
