/**
 * A skew-normal, of density g, of which a share ν₁ has its variance divided by ν₂:
 *
 *   f(z) = ν₁·√ν₂·g(z√ν₂) + (1 − ν₁)·g(z).
 */
import { LAMBDA, type Law } from './law.ts';
import { CONTAMINATION, contaminated } from './scale-mixtures.ts';
import { skewNormal } from './skew-normal.ts';

export const skewContaminated: Law = {
  id: 'skew-contaminated',
  name: 'Skew-contaminated',
  summary: 'Lopsided, with a wider share of outliers.',
  shapes: [LAMBDA, ...CONTAMINATION],
  contains: ['normal', 'skew-normal'],
  at: ([lambda, share, precision]) => contaminated(skewNormal.at([lambda]), share, precision),
};
