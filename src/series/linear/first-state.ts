/** The law of the first state, and the sizes that starting values and limits go by. */
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { given, type Specification } from '../../inference/settings.ts';
import {
  changesIn,
  deviationOf,
  meanOf,
  NORMAL_SPREAD,
  robustSpread,
} from '../../numerics/statistics.ts';
import type { Series } from '../input/series.ts';
import { roughlyAdjusted } from '../seasonal.ts';
import { INITIAL } from '../settings.ts';
import type { FirstState } from './system.ts';

const FIRST_VALUES = 20;

/** The variance of the change from one value to the next, as outliers leave it. */
export function changeVariance(series: Series): number {
  const changes = changesIn(roughlyAdjusted(series));
  const spread = robustSpread(changes) / NORMAL_SPREAD;
  if (spread > 1e-12 * Math.abs(meanOf(changes))) return spread ** 2;
  throw new InputError(
    `${quote(series.name)} rises by the same amount at every step, so it has no noise to fit.`,
  );
}

/** What the user stated of the first state. Any name but these is refused. */
export function statedFirst(
  specification: Specification,
  names: string[],
): Record<string, number | undefined> {
  const stated = given(specification, INITIAL) ?? new Map<string, number>();
  for (const [name, value] of stated) {
    if (!names.includes(name))
      throw new InputError(
        `The first state (--initial) has no ${quote(name)}. Choose from ${listOf(names)}.`,
      );
    if (/variance|Delta/i.test(name) && !(value > 0))
      throw new InputError(
        `The first state (--initial) cannot have a ${name} of ${value}. Give one above 0.`,
      );
  }
  return Object.fromEntries(stated);
}

export const SKEWED_FIRST = ['mean', 'variance', 'D', 'nu', 'Delta'];

/** Where nothing is stated, it is wide about the first values. `usual` replaces that. */
export function firstStateOf(
  series: Series,
  hasSlope: boolean,
  stated: Record<string, number | undefined>,
): (usual?: { mean: number; variance: number }) => FirstState {
  const values = roughlyAdjusted(series).slice(0, FIRST_VALUES);
  const unit = changeVariance(series);
  const wide = { mean: meanOf(values), variance: Math.max(2 * deviationOf(values) ** 2, unit) };
  const slope = hasSlope ? (stated.slope ?? meanOf(changesIn(values))) : 0;
  return ({ mean, variance } = wide) => ({
    psi: stated.mean ?? mean,
    Omega: stated.variance ?? variance,
    D: stated.D ?? 0,
    nu: stated.nu ?? 0,
    Delta: stated.Delta ?? 1,
    slope,
    slopeVariance: hasSlope ? (stated.slopeVariance ?? unit) : 0,
  });
}
