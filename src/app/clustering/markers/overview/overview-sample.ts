import type { Groups } from '../../../../data/statistics/profile.ts';
import type { Numbers } from '../../../../data/table.ts';
import { sum } from '../../../../numerics/vector.ts';
import { sampleRows } from '../../figures/sample.ts';

export interface OverviewSample {
  /** The complete rows that were drawn, for each group. */
  rows: number[][];
  /** For each group, how many of its rows one that was drawn stands for. */
  weights: number[];
}

/** About `wanted` rows. A group keeps `least` however small its share, or all that it has. */
export function overviewSample(
  columns: Numbers[],
  groups: Groups,
  wanted: number,
  least = 200,
): OverviewSample {
  const { cluster, sizes } = groups;
  const rate = wanted / Math.max(1, sum(sizes));
  // Counted among each group's own rows.
  const places = sizes.map((size) => sampleRows(size, Math.max(least, Math.round(rate * size))));
  const drawn = sizes.map((): number[] => []);
  const passed = new Uint32Array(sizes.length);
  for (let row = 0; row < cluster.length; row++) {
    const group = cluster[row] - 1;
    if (group >= 0 && passed[group]++ === places[group][drawn[group].length])
      drawn[group].push(row);
  }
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
