/** Weighted averages and quantiles of the final particles, in the units of the data. */

import {
  alphaOf,
  correlationOf,
  deltaOf,
  omegaOf,
  type SkewNormal,
} from '../../../inference/skew-normal/skew-normal.ts';
import { weightedQuantiles } from '../../../numerics/sampling/weighted-draws.ts';
import { dot, sum, type Vector } from '../../../numerics/vector.ts';
import type { Estimate, ParameterName } from './types.ts';

/** Each parameter's entries. Those of ρ are the lower triangle, by rows. */
export const ENTRIES: Record<ParameterName, (model: SkewNormal) => Vector> = {
  delta: deltaOf,
  psi: ({ psi }) => psi,
  alpha: alphaOf,
  xi: ({ xi }) => xi,
  omega: omegaOf,
  rho: (model) => correlationOf(model).flatMap((row, i) => row.slice(0, i)),
};

/** The columns that each entry is of. */
function entryColumns(parameter: ParameterName, columns: string[]): string[][] {
  if (parameter !== 'rho') return columns.map((name) => [name]);
  return columns.flatMap((name, i) => columns.slice(0, i).map((other) => [other, name]));
}

export function estimatesOf(
  draws: SkewNormal[],
  weights: Vector,
  columns: string[],
  fits: { normal: SkewNormal; skewNormal?: SkewNormal },
): Estimate[] {
  return (Object.keys(ENTRIES) as ParameterName[]).flatMap((parameter) => {
    const entriesOf = ENTRIES[parameter];
    const entries = draws.map(entriesOf);
    return entryColumns(parameter, columns).map((names, j): Estimate => {
      const values = entries.map((entry) => entry[j]);
      const [low, median, high] = weightedQuantiles(values, weights, [0.025, 0.5, 0.975]);
      const mean = dot(values, weights);
      const sd = Math.sqrt(sum(values.map((value, i) => weights[i] * (value - mean) ** 2)));
      const fitted = fits.skewNormal && entriesOf(fits.skewNormal)[j];
      return {
        parameter,
        columns: names,
        median,
        ...(parameter !== 'alpha' && { mean, sd, interval: [low, high] }),
        skewNormalFit: Number.isFinite(fitted) ? fitted : undefined,
        normalFit: entriesOf(fits.normal)[j],
      };
    });
  });
}
