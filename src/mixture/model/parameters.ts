/** What a mixture is, as users are given it. */

import type { Grid } from '../../data/table.ts';
import type { FamilyId } from '../../families/registry.ts';
import type { StructureId } from './structures.ts';

/** One component, in the units of the fitted columns: Y = μ + δ·T + N(0, Σ)/√W. */
export interface Component {
  weight: number;
  /** μ, which is the mean only in a symmetric family. */
  location: number[];
  /** Σ, by rows. */
  scale: number[][];
  /** δ, in the skewed families. */
  skewness?: number[];
  /** In place of δ, where there are several directions of skew: the columns of Δ. */
  directions?: number[][];
  /** ν: degrees of freedom, or the share of outliers in the contaminated family. */
  nu?: number;
  /** γ: the outliers' relative precision in the contaminated family. */
  gamma?: number;
}

/** What the components of a common-factor model share: Y = centre + Λ·U + noise. Each list is by column. */
export interface Factors {
  /** The column's mean, or 0 where it was not centred. */
  centre: number[];
  /** Λ, whose columns are orthonormal. */
  loadings: number[][];
  /** The diagonal of Ψ. */
  noise: number[];
}

export interface MixtureModel {
  family: FamilyId;
  structure: StructureId;
  columns: string[];
  /** In ascending order of their centres along the first column. */
  components: Component[];
  /** Per column, the floor under Σ of a model whose components were kept wide, to be merged. */
  leastVariances?: number[];
  /** Under the structure KRON, where each scale is Ψ ⊗ Σ: the table that the columns are cells of. */
  grid?: Grid;
  /** With these, each component's location, scale and skewness are ξ, Ω and ζ, over the factors. */
  factors?: Factors;
  /** Set where rows with missing or censored cells were fitted too. */
  missing?: 'use';
  /** Set where the clusters were learnt from labels. */
  trained?: Tuning;
}

/** What a trained model took from rows that were left out of its fit. */
export interface Tuning {
  /** The clusters' probabilities are raised to the power 1/T and rescaled, which keeps their order. */
  temperature: number;
  /** For each component, the outlier score above which a row of its class is unlike any class. */
  limits: number[];
  /** The share of the classes' true members that lie above those limits. */
  unlikeShare: number;
}
