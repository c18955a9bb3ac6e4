/**
 * The lognormal: log y is normal, so log f is the normal's at log y, less Σⱼ log yⱼ.
 * μ and Σ are on the log scale. The log-likelihood keeps the Jacobian, so BIC compares across families.
 */
import type { Family } from './family.ts';
import { normal } from './normal.ts';

export const lognormal: Family<'lognormal'> = {
  ...normal,
  id: 'lognormal',
  name: 'Lognormal',
  summary: 'Normal after taking logs; for positive values that trail off to the right.',
  formula: 'f(y) = φ(log y; μ, Σ) / ∏ yⱼ',
  onLogScale: true,
};
