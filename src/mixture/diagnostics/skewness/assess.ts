/** Is one population skewed? The posterior of a skew-normal, and its Bayes factor against a normal. */
import { countOf, formatCount } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import { decode } from '../../../inference/skew-normal/particle.ts';
import { samplePosterior } from '../../../inference/skew-normal/sampler.ts';
import type { Evidence, SkewnessOptions } from '../../../inference/skew-normal/sampling.ts';
import { whiten } from '../../../inference/skew-normal/whiten.ts';
import { resampled } from '../../../numerics/sampling/weighted-draws.ts';
import { fitNormal, fitSkewNormal } from './likelihood-fits.ts';
import { estimatesOf } from './posterior.ts';
import {
  type Assessment,
  CHECKED_COLUMNS,
  FEWEST_PARTICLES,
  LEAST_ESS,
  MOST_PARTICLES,
  type TestedRows,
} from './types.ts';

const PLOTTED_DRAWS = 4000;

export async function assessSkewness(
  { tested, options }: { tested: TestedRows; options: SkewnessOptions },
  onProgress: (fraction: number) => void = () => {},
): Promise<Assessment> {
  const p = tested.columns.length;
  checkOptions(options, p);
  const data = whiten(tested);
  const population = samplePosterior(data, options, onProgress);
  const { evidence, iterations } = population;
  // A particle without weight may be too far out to decode.
  const counts = (_: unknown, i: number) => population.weights[i] > 0;
  const draws = population.points.filter(counts).map((x) => data.restore(decode(x, p)));
  const weights = population.weights.filter(counts);

  const normal = fitNormal(tested, data);
  const { fit, warnings } = await fitSkewNormal(tested, options.seed);
  const fits = { normal: normal.model, skewNormal: fit?.model };
  return {
    tested,
    options,
    evidence,
    iterations,
    estimates: estimatesOf(draws, weights, tested.columns, fits),
    draws: resampled(draws, weights, PLOTTED_DRAWS),
    normal: normal.model,
    logLik: { normal: normal.logLik, skewNormal: fit?.logLik },
    warnings: [...warningsOn(tested, evidence), ...warnings],
  };
}

function checkOptions({ particles, prior }: SkewnessOptions, p: number): void {
  if (!Number.isInteger(particles) || particles < FEWEST_PARTICLES || particles > MOST_PARTICLES) {
    throw new InputError(
      `The sampler cannot take ${particles} particles. Give a whole number from ${FEWEST_PARTICLES} to ${MOST_PARTICLES}.`,
    );
  }
  if (prior === 'product' && p !== 2) {
    throw new InputError(
      `The product prior is for two columns, not ${p}. Choose two, or the uniform prior.`,
    );
  }
}

function warningsOn({ columns, rows, available, leftOut }: TestedRows, { ess }: Evidence) {
  return [
    ess < LEAST_ESS &&
      `The effective sample size is only ${Math.floor(ess)}, under ${LEAST_ESS}, so the result and its standard error are unreliable. Use more particles or fewer columns.`,
    columns.length > CHECKED_COLUMNS &&
      `The sampler is untested beyond ${CHECKED_COLUMNS} columns. See whether another seed agrees.`,
    rows.length < available &&
      `A random ${formatCount(rows.length)} of the ${formatCount(available)} rows were tested, as chosen by the seed. The result is for those alone.`,
    leftOut > 0 &&
      `Left out: ${countOf(leftOut, 'row')} excluded in preparation or without a value in a tested column.`,
  ].filter((warning) => warning !== false);
}
