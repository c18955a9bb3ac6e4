/** The units in which distances between groups are measured. */
import { deviationOf } from '../../numerics/statistics.ts';
import { clamp, type Vector, vectorOf } from '../../numerics/vector.ts';

/** Values further out than this many spreads are pulled in, so that outliers set no scale. */
export const FARTHEST = 20;
/** A deviation beyond these multiples of the median one is taken for another scale of measurement. */
const SAME_SCALE = { least: 1 / 64, most: 8 };

export function pulledIn(values: ArrayLike<number>): Vector {
  const pulled = vectorOf(values);
  for (let i = 0; i < pulled.length; i++) pulled[i] = clamp(pulled[i], -FARTHEST, FARTHEST);
  return pulled;
}

/**
 * Of standardised columns. Each has its standard deviation: the robust spread will not do, since where
 * a marker's positive cells are rare it is only the width of the negative ones.
 *
 * Markers, whose `spreads` in the user's units are given, share one scale once they are transformed,
 * and a dim one should count for little. So they keep one unit, but for such as linear scatter.
 */
export function unitsOf(columns: ArrayLike<number>[], spreads?: Vector): Vector {
  const deviations = columns.map((column) => deviationOf(pulledIn(column)) || 1);
  if (!spreads) return deviations;
  const sizes = deviations.map((deviation, j) => deviation * spreads[j]);
  const typical = sizes.toSorted((a, b) => a - b)[(sizes.length - 1) >> 1];
  return sizes.map((size, j) => {
    const isAlike = size >= SAME_SCALE.least * typical && size <= SAME_SCALE.most * typical;
    return (isAlike ? typical : size) / spreads[j];
  });
}
