import type { Groups } from '../../../data/statistics/profile.ts';
import type { Numbers } from '../../../data/table.ts';
import { sum } from '../../../numerics/vector.ts';
import { sampleClusters } from '../figures/sample.ts';

export interface OverviewSample {
  /** The complete rows that were drawn, for each group. */
  rows: number[][];
  /** For each group, how many of its rows one that was drawn stands for. */
  weights: number[];
}

/** About `wanted` rows. Rare groups are thinned less than common ones, or not at all. */
export function overviewSample(columns: Numbers[], groups: Groups, wanted: number): OverviewSample {
  const { cluster, sizes } = groups;
  // The limit is spread over all rows, also those that a gate has left out.
  const limit = (wanted * cluster.length) / Math.max(1, sum(sizes));
  const drawn = sampleClusters(groups, limit).slice(1);
  const complete = (row: number) => columns.every((values) => !Number.isNaN(values[row]));
  return {
    rows: drawn.map((rows) => rows.filter(complete)),
    weights: drawn.map((rows, group) => sizes[group] / Math.max(1, rows.length)),
  };
}

/** The sample as `principalComponents` takes it. The weights undo the favour shown to rare groups. */
export function weightedRows(columns: Numbers[], { rows, weights }: OverviewSample) {
  const all = rows.flat();
  return {
    columns: columns.map((values) => new Float64Array(all.map((row) => values[row]))),
    weights: new Float64Array(rows.flatMap((some, group) => some.map(() => weights[group]))),
  };
}
