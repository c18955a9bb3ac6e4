/** What is said of the columns that were dropped because earlier ones determine them. */
import { listOf, quote } from '../../data/format.ts';
import type { Estimate } from '../../inference/report.ts';
import type { Predictor } from '../predictors/predictor.ts';

export const aliasedEstimates = (predictors: Predictor[]): Estimate[] =>
  predictors.flatMap(({ aliased, parameters }) =>
    aliased.map((name) => ({
      name,
      group: parameters[0]?.group,
      value: Number.NaN,
      standardError: null,
      remark: 'aliased',
    })),
  );

export function aliasWarnings(predictors: Predictor[]): string[] {
  const names = predictors.flatMap(({ aliased }) => aliased).map(quote);
  if (names.length === 0) return [];
  return [
    `Aliased, and so left out: ${listOf(names)}. Earlier terms already determine ${names.length > 1 ? 'them' : 'it'}.`,
  ];
}
