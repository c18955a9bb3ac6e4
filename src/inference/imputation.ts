/** Multiple imputation: parameters from a bootstrap, and the analyses of the completed data pooled by Rubin's (1987) rules. */
import { formatCount } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import { maximise } from '../numerics/optimisation/optimise.ts';
import { type BootstrapPlan, bootstrap, resample } from '../numerics/sampling/bootstrap.ts';
import { logStudentCdf } from '../numerics/special.ts';
import { deviationOf, meanOf } from '../numerics/statistics.ts';
import type { Vector } from '../numerics/vector.ts';
import { type Likelihood, objectiveOf } from './likelihood.ts';
import type { TableContent } from './report.ts';
import { P_VALUE } from './sections.ts';
import { numberSetting, type Setting } from './settings.ts';

export const imputationsSetting = (words: Pick<Setting, 'help' | 'example' | 'applies' | 'rare'>) =>
  numberSetting(
    { flag: 'imputations', label: 'Imputations', ...words },
    { least: 2, most: 2000, whole: true },
  );

/** θ fitted to each resample of the units, and a sentence on those that were left out, if any were. */
export function resampledFits(
  likelihood: Likelihood,
  theta: Vector,
  plan: BootstrapPlan,
): { draws: Vector[]; remark: string } {
  const units = likelihood.terms(theta).length;
  const { draws, failed } = bootstrap((random) => {
    const counts = new Float64Array(units);
    for (const unit of resample(units, random)) counts[unit]++;
    const { point, converged } = maximise(objectiveOf(likelihood, counts), theta);
    return converged ? point : undefined;
  }, plan);
  if (draws.length < Math.max(2, failed))
    throw new InputError(
      `The fit did not converge on ${failed} of ${plan.replicates} resamples, so nothing can be imputed. Simplify the model.`,
    );
  const remark = ` Resamples whose fit did not converge were left out: ${formatCount(failed)}.`;
  return { draws, remark: failed > 0 ? remark : '' };
}

export interface Pooled {
  value: number;
  standardError: number;
  degrees: number;
}

export function pooled(values: number[], errors: number[]): Pooled {
  const within = meanOf(errors.map((error) => error * error));
  const between = (1 + 1 / values.length) * deviationOf(values) ** 2;
  return {
    value: meanOf(values),
    standardError: Math.sqrt(within + between),
    degrees: (values.length - 1) * (1 + within / between) ** 2,
  };
}

/** `first` heads the names. Those in `untested` get no p-value, as 0 is no hypothesis for them. */
export function pooledContent(
  first: string,
  lines: [string, Pooled][],
  untested: string[],
): TableContent {
  return {
    kind: 'table',
    columns: [
      { name: first },
      { name: 'Estimate' },
      { name: 'Standard error' },
      { name: 'Degrees of freedom', decimals: 0 },
      P_VALUE,
    ],
    rows: lines.map(([name, { value, standardError, degrees }]) => ({
      cells: [
        name,
        value,
        standardError,
        degrees < Infinity ? degrees : null,
        untested.includes(name)
          ? null
          : 2 * Math.exp(logStudentCdf(-Math.abs(value / standardError), Math.min(degrees, 1e6))),
      ],
    })),
  };
}
