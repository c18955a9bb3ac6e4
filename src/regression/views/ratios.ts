import type { Estimate, Section } from '../../inference/report.ts';
import type { Predictor } from '../predictors/predictor.ts';

/** exp(β) with its 95% interval, for a linear predictor of a logarithm. */
export function ratioSections(
  estimates: Estimate[],
  { parameters }: Predictor,
  title: string,
): Section[] {
  const rows = estimates
    .filter(({ name }) => parameters.some((own) => own.name === name && own.spread !== undefined))
    .map(({ name, value, lower = Number.NaN, upper = Number.NaN }) => ({
      cells: [name, ...[value, lower, upper].map(Math.exp)],
    }));
  if (rows.length === 0) return [];
  return [
    {
      tab: 'Estimates',
      title,
      caption:
        'What one more unit of each predictor multiplies by, with a 95% interval. The intercept’s is the baseline.',
      content: {
        kind: 'table',
        columns: [{ name: 'Parameter' }, { name: 'Ratio' }, { name: 'From' }, { name: 'To' }],
        rows,
      },
    },
  ];
}
