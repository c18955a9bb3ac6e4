/**
 * The coarsened hierarchical skew-normal mixture of Gorsky, Chan and Ma (COMIX). In sample j and
 * cluster k, with z = |N(0, 1)|:
 *
 *   y ~ N(ξ_jk + ψ_k·z, G_k)      ξ_jk ~ N(ξ_0k, E_k)      π_j ~ Dirichlet(η/K, …, η/K)
 *   Σ_k = G_k + ψ_kψ_k' ~ IW      ψ_k uniform on ψ'Σ⁻¹ψ < 1      ξ_0k ~ N      E_k ~ IW
 *
 * When parameters are drawn, each row counts as ζ rows, so that small misfits buy no extra cluster.
 */
import { HALF_NORMAL_MEAN, HALF_NORMAL_VARIANCE } from '../../families/half-normal.ts';
import {
  drawInUnitBall,
  drawInverseWishart,
  drawNormal,
  type InverseWishart,
  logInverseWishart,
  logUnitBallVolume,
  type Normal,
} from '../../numerics/distributions/multivariate.ts';
import {
  applied,
  cholesky,
  logDeterminant,
  type Matrix,
  plusOuter,
  positiveCholesky,
} from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { plus, tabulate, type Vector } from '../../numerics/vector.ts';
import type { Component } from '../model/parameters.ts';

export interface Cluster {
  /** ξ_jk, by sample. */
  locations: Vector[];
  /** ξ_0k and E_k: where the samples' locations gather, and how widely. */
  centre: Vector;
  spread: Matrix;
  /** ψ_k and G_k. */
  skewness: Vector;
  scale: Matrix;
}

export interface Priors {
  /** Of Σ. */
  totalScale: InverseWishart;
  centre: Normal;
  spread: InverseWishart;
  /** log p(G, ψ), which is −∞ where rounding leaves G + ψψ' singular. */
  logShape(scale: Matrix, skewness: Vector): number;
  /** log IW(G), with Σ's degrees of freedom and scale: the part of p(G, ψ) that G's proposal holds. */
  logConjugate(scale: Matrix): number;
}

export function createPriors(laws: Pick<Priors, 'totalScale' | 'centre' | 'spread'>): Priors {
  const logWishart = logInverseWishart(laws.totalScale);
  const logVolume = logUnitBallVolume(laws.centre.mean.length);
  return {
    ...laws,
    logShape(scale, skewness) {
      const lower = cholesky(plusOuter(scale, 1, skewness));
      return lower ? logWishart(lower) - logVolume - logDeterminant(lower) / 2 : -Infinity;
    },
    logConjugate(scale) {
      const lower = cholesky(scale);
      return lower ? logWishart(lower) : Infinity;
    },
  };
}

/** What an empty cluster is. */
export function drawFromPriors(priors: Priors, samples: number, random: Random): Cluster {
  const total = drawInverseWishart(priors.totalScale, random);
  const skewness = applied(positiveCholesky(total), drawInUnitBall(total.length, random));
  const scale = plusOuter(total, -1, skewness);
  if (!cholesky(scale)) return drawFromPriors(priors, samples, random);
  const centre = drawNormal(priors.centre, random);
  const spread = drawInverseWishart(priors.spread, random);
  const locations = tabulate(samples, () =>
    drawNormal({ mean: centre, covariance: spread }, random),
  );
  return { locations, centre, spread, skewness, scale };
}

/** The cluster as it lies in one sample. */
export function componentIn(cluster: Cluster, sample: number, weight = 1): Component {
  const { locations, scale, skewness } = cluster;
  return { weight, location: locations[sample], scale, skewness };
}

export function meanIn({ locations, skewness }: Cluster, sample: number): Vector {
  return plus(locations[sample], skewness, HALF_NORMAL_MEAN);
}

export function covarianceOf({ scale, skewness }: Cluster): Matrix {
  return plusOuter(scale, HALF_NORMAL_VARIANCE, skewness);
}
