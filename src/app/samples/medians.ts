import { tabulate } from '../../numerics/vector.ts';
import type { SamplePreview } from '../../workers/file-tasks.ts';

/** Of the values that are not missing; NaN if there is none. */
export function medianOf(values: number[]): number {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** By cluster, then column: over the rows in the plots, calibrated if they have been. */
export function clusterMedians(previews: SamplePreview[], clusters: number): number[][] {
  const values = tabulate(clusters, () => previews[0].before.map((): number[] => []));
  for (const { before, after = before, cluster } of previews) {
    for (const [j, column] of after.entries())
      for (const [i, value] of column.entries()) values[cluster[i] - 1]?.[j].push(value);
  }
  return values.map((columns) => columns.map(medianOf));
}
