import type { Estimate, Section } from '../../inference/report.ts';
import { normalQuantile } from '../../numerics/special.ts';
import type { Predictor } from '../predictor.ts';

/** exp(β) with its 95% interval, for a linear predictor of a logarithm. */
export function ratioSections(
  estimates: Estimate[],
  { parameters }: Predictor,
  title: string,
): Section[] {
  const reach = normalQuantile(0.975);
  const rows = estimates
    .filter(({ name }) => parameters.some((own) => own.name === name && own.spread !== undefined))
    .map(({ name, value, standardError }) => ({
      cells: [
        name,
        ...[0, -reach, reach].map((step) =>
          Math.exp(value + (step && step * (standardError ?? Number.NaN))),
        ),
      ],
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
