import { meanOf } from '../../numerics/statistics.ts';
import { clamp, sum, tabulate, type Vector } from '../../numerics/vector.ts';

/** Values further out than this many robust spreads are pulled in, so that outliers set no scale. */
const FARTHEST = 20;

/**
 * The first rows of a standardised sample, in standard deviations, and the size of those `units`.
 * The robust spread will not do for distances between populations: where a marker's positive cells
 * are rare, it is only the width of the negative ones.
 */
export function unitRows(sample: Float64Array[], most: number): { rows: Vector[]; units: Vector } {
  const columns = sample.map((column) =>
    column.subarray(0, most).map((value) => clamp(value, -FARTHEST, FARTHEST)),
  );
  const units = columns.map((column) => {
    const mean = meanOf(column);
    return Math.sqrt(sum(column.map((value) => (value - mean) ** 2)) / column.length) || 1;
  });
  return {
    rows: tabulate(columns[0].length, (i) => columns.map((column, j) => column[i] / units[j])),
    units,
  };
}
