import { listOf, quote } from '../../data/format.ts';
import type { Estimate } from '../../inference/report.ts';
import type { Predictor } from '../predictors/predictor.ts';

/** On the scale of a logit or a probit, over one standard deviation of the predictor. */
const BOUNDLESS_ERROR = 30;

/** For formulas of a chance. Where a predictor tells the outcome for certain, the likelihood flattens without a peak. */
export function separationWarnings(predictors: Predictor[], estimates: Estimate[]): string[] {
  const errorOf = (name: string) => estimates.find((own) => own.name === name)?.standardError ?? 0;
  const boundless = predictors
    .flatMap(({ parameters }) => parameters)
    .filter(({ name, spread = 0 }) => errorOf(name) * spread > BOUNDLESS_ERROR)
    .map(({ name }) => quote(name));
  if (boundless.length === 0) return [];
  return [
    `The data set no bound on ${listOf(boundless)}, as happens where a predictor makes some rows’ outcome certain. Leave that predictor out.`,
  ];
}
