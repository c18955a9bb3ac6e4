/**
 * Vuong's (1989) test of two models of which neither is a special case of the other. With mᵢ the difference of their
 * log-likelihoods in row i, z = (Σmᵢ − penalty)/(√n·ω) is standard normal if they are equally near the truth,
 * where ω² = mean(m²) − mean(m)².
 */
import { InputError } from '../../data/input-error.ts';
import { chiSquareTail } from '../../numerics/special.ts';
import { sum } from '../../numerics/vector.ts';
import type { Section } from '../report.ts';
import { P_VALUE } from '../sections.ts';

/** With a smaller ω the two fits differ by no more than the optimiser's slack. */
const LEAST_SPREAD = 1e-4;
const LEVEL = 0.05;

export interface Contender {
  /** Each row's log-likelihood at the maximum. */
  terms: Float64Array;
  parameters: number;
}

/** `remarks` are sentences for the caption. */
export function vuongSection(own: Contender, rival: Contender, remarks: string[]): Section {
  const gaps = own.terms.map((term, row) => term - rival.terms[row]);
  const n = gaps.length;
  const total = sum(gaps);
  const omega = Math.sqrt(sum(gaps.map((gap) => (gap - total / n) ** 2)) / n);
  if (!(omega > LEAST_SPREAD))
    throw new InputError(
      'The two models give every row the same likelihood, so there is nothing to test. Choose another law, or a rival formula (--rival).',
    );
  const extra = own.parameters - rival.parameters;
  const penalties = { None: 0, AIC: extra, BIC: (extra * Math.log(n)) / 2 };
  return {
    tab: 'Rival',
    title: 'Vuong’s test',
    caption: [...remarks, 'It holds only where neither model is a special case of the other.'].join(
      ' ',
    ),
    content: {
      kind: 'table',
      columns: [
        { name: 'Penalty', meaning: 'What a model pays for each further parameter.' },
        {
          name: 'Lead',
          decimals: 2,
          meaning: 'This model’s penalised log-likelihood, less the rival’s.',
        },
        { name: 'z', decimals: 2 },
        P_VALUE,
        { name: 'Better, at 5%' },
      ],
      rows: Object.entries(penalties).map(([name, penalty]) => {
        const z = (total - penalty) / (Math.sqrt(n) * omega);
        const p = chiSquareTail(z * z, 1);
        const better = z > 0 ? 'This model' : 'The rival';
        return { cells: [name, total - penalty, z, p, p < LEVEL ? better : 'Neither'] };
      }),
    },
  };
}
