/**
 * The unrestricted skew-t, in which each column has a half-normal shift of its own:
 *
 *   Y = μ + diag(δ)·|N_p(0, I)|/√W + N(0, Σ)/√W        W ~ Gamma(ν/2, rate ν/2)
 *
 * Its density is that of cfust.ts, with q = p and Δ = diag(δ). Sahu, Dey and Branco (2003).
 */
import { cfust } from './cfust.ts';
import type { Family } from './family.ts';

export const unrestrictedSkewT: Family<'unrestricted-skew-t'> = {
  ...cfust,
  id: 'unrestricted-skew-t',
  name: 'Unrestricted skew-t',
  summary: 'Heavy tails, and a separate skew along each column.',
  directions: 'axes',
};
