/** Amounts with a long right tail, such as incomes or concentrations, differ by ratios. So they are logged. */

import { isCoarse, present, sampleOf } from '../../data/sample.ts';
import type { NumberColumn, Numbers } from '../../data/table.ts';
import { pow } from '../../numerics/elementary.ts';
import { deviationOf, meanOf, quantilesOf } from '../../numerics/statistics.ts';
import { type Transform, transformed } from './transform.ts';

const LONG_TAIL = 1;
/** The highest value is left out, since one wild cell is no tail. */
function skewnessOf(all: Numbers): number {
  const values = all.toSorted().subarray(0, -1);
  const mean = meanOf(values);
  const deviation = deviationOf(values);
  return meanOf(values.map((value) => pow((value - mean) / deviation, 3)));
}

/** The logarithm, or the arcsinh where there are zeros, if that makes the column more symmetric. */
export function forLongTail({ values }: NumberColumn): Transform | undefined {
  const sample = present(sampleOf(values));
  const skewness = skewnessOf(sample);
  if (!(skewness > LONG_TAIL) || isCoarse(values)) return undefined;
  if (values.some((value) => value < 0)) return undefined;
  const [lowerQuartile] = quantilesOf(
    sample.filter((value) => value > 0),
    [0.25],
  );
  const transform: Transform = values.includes(0)
    ? { kind: 'arcsinh', cofactor: Number(lowerQuartile.toPrecision(2)) }
    : { kind: 'log' };
  return Math.abs(skewnessOf(transformed(sample, transform))) < skewness ? transform : undefined;
}
