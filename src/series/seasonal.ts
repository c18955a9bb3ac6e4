/** A season in a state-space model: its weights are further parameters, and the filter sees the values less its effect. */
import type { Parameter } from '../inference/likelihood.ts';
import { IDENTITY } from '../numerics/links.ts';
import { changesIn, deviationOf } from '../numerics/statistics.ts';
import type { Vector } from '../numerics/vector.ts';
import { effectOf } from './input/season.ts';
import type { Series } from './input/series.ts';

/** The values less a first guess at the season, for starting values and limits to go by. */
export function roughlyAdjusted({ y, seen, season }: Series): Vector {
  const effectAt = effectOf(season, season?.rough ?? []);
  return seen.map((step) => y[step] - effectAt(step));
}

export function seasonParameters(series: Series): Parameter[] {
  if (!series.season) return [];
  const unit = deviationOf(changesIn(roughlyAdjusted(series)));
  return series.season.waves.map(({ name }) => ({ name, group: 'Season', link: IDENTITY, unit }));
}

export const seasonStarts = ({ season }: Series): Record<string, number> =>
  Object.fromEntries(season?.waves.map(({ name }, k) => [name, season.rough[k]]) ?? []);

/** `values` has the parameters by name. */
export const seasonalEffect = ({ season }: Series, values: Record<string, number>) =>
  effectOf(season, season?.waves.map(({ name }) => values[name]) ?? []);

/** The series less its season, on its first `length` steps. */
export function adjustedValues(
  series: Series,
  values: Record<string, number>,
  length?: number,
): Float64Array {
  const y = series.y.subarray(0, length);
  const effectAt = seasonalEffect(series, values);
  return series.season ? y.map((value, step) => value - effectAt(step)) : y;
}

export const adjustedSeries = (series: Series, values: Record<string, number>): Series =>
  series.season
    ? { ...series, y: adjustedValues(series, values), name: `${series.name} less its season` }
    : series;
