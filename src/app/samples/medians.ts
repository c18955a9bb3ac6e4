import { quantilesOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import type { SamplePreview } from '../../workers/file-tasks.ts';

/** Of the values that are not missing; NaN if there is none. */
export function medianOf(values: number[]): number {
  const present = values.filter((value) => !Number.isNaN(value));
  return quantilesOf(present, [0.5])[0];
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
