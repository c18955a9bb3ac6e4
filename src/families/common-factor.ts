/**
 * Common factor analysers, for many columns. A row is q factors, seen through loadings Λ and a diagonal
 * noise Ψ that all components share. In one component, with V ~ InverseGamma(ν/2, ν/2):
 *
 *   U ~ N(ξ + V·ζ, V·Ω)        Y ~ N(centre + Λ·U, V·Ψ)
 *
 * So Y is a hyperbolic skew-t with μ = centre + Λξ, δ = Λζ and Σ = ΛΩΛ' + Ψ, and with ζ = 0 a t.
 * Murray, McNicholas and Browne (2013); Baek and McLachlan (2011).
 */
import type { Family } from './family.ts';
import { hyperbolicSkewT } from './hyperbolic-skew-t.ts';
import { t } from './t.ts';

export const commonFactorSkewT: Family<'common-factor-skew-t'> = {
  ...hyperbolicSkewT,
  id: 'common-factor-skew-t',
  name: 'Common-factor skew-t',
  summary: 'For tens to thousands of columns: skewed clusters in a few shared factors.',
  factors: true,
};

export const commonFactorT: Family<'common-factor-t'> = {
  ...t,
  id: 'common-factor-t',
  name: 'Common-factor t',
  summary: 'The same without skew, to see whether skew earns its parameters.',
  tail: hyperbolicSkewT.tail,
  factors: true,
};
