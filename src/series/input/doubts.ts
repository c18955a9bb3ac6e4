/** Values that would mislead any of the models, whatever its fit looks like. */
import { formatCount, formatNumber, quote } from '../../data/format.ts';
import { medianOf, robustSpread } from '../../numerics/statistics.ts';
import { indexOfMax, type Vector } from '../../numerics/vector.ts';
import type { Timeline } from './timeline.ts';

/** From the median, in widths of the central 80%. */
const FARTHEST = 30;
/** A law with ν = 0.3, the least allowed, gains without bound by shrinking onto this share of the values. */
const MOST_TIED = 0.23;
const LEAST_TIES = 5;

interface Values extends Pick<Timeline, 'source'> {
  name: string;
  y: Float64Array;
  /** The steps that have a value. */
  seen: number[];
}

function strayWarning({ name, seen, source }: Values, values: Vector): string | undefined {
  const median = medianOf(values);
  const i = indexOfMax(values.map((value) => Math.abs(value - median)));
  if (Math.abs(values[i] - median) <= FARTHEST * robustSpread(values)) return undefined;
  return `${quote(name)} is ${formatNumber(values[i])} in row ${formatCount(source[seen[i]] + 1)}, very far from its median of ${formatNumber(median)}. If that is a mistake or a code for missing, clear the cell.`;
}

function tiesWarning({ name }: Values, values: Vector): string | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [value, count] = [...counts][indexOfMax([...counts.values()])];
  if (count < Math.max(LEAST_TIES, MOST_TIED * values.length)) return undefined;
  return `${quote(name)} is exactly ${formatNumber(value)} at ${Math.round((100 * count) / values.length)}% of the times. These models are for measurements, not small counts: a skewed or heavy-tailed law may shrink onto the ties.`;
}

export function doubtsOn(series: Values): string[] {
  const values = series.seen.map((step) => series.y[step]);
  return [strayWarning(series, values), tiesWarning(series, values)].filter(
    (warning) => warning !== undefined,
  );
}
