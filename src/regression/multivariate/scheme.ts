/** Several responses on the same predictors, under the multivariate skew-normal law of `posterior.ts`. */
import { SEED } from '../../inference/settings.ts';
import { FURTHER_RESPONSES } from '../further-responses.ts';
import type { Scheme } from '../scheme.ts';
import { FORMULA } from '../settings.ts';
import { DRAWS } from './posterior.ts';
import { multivariateReport } from './report.ts';

export const multivariate: Scheme = {
  value: 'multivariate',
  name: 'Among correlated responses',
  line: 'Several responses on the same predictors, with multivariate skew-normal errors. It is Bayesian.',
  impliedBy: [FURTHER_RESPONSES],
  settings: [FORMULA, FURTHER_RESPONSES, { ...DRAWS, rare: true }, SEED],
  laws: ['skew-normal'],
  analyst: { analyse: multivariateReport, followUp: () => [] },
};
