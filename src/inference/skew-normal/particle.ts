/**
 * A particle is an unconstrained x = (m, L, v): the mean, the Cholesky factor of the covariance by
 * rows with its diagonal in logs, and a vector for the skewness. The data fix m and L whatever v is,
 * which makes the posterior far rounder than it is in (ξ, Σ, ψ).
 *
 *   t = |v|    k = 1 − (2/π) tanh²t    ψ = Lv·tanh(t)/(t√k)
 *   ξ = m − √(2/π)ψ    Σ = LL' + (2/π)ψψ'    η = Σ⁻¹ψ·cosh t
 */
import {
  applied,
  inverseFromCholesky,
  logDeterminant,
  type Matrix,
  plusOuter,
  timesTransposed,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { dot, plus, tabulate, times, type Vector } from '../../numerics/vector.ts';
import type { SkewNormal } from './skew-normal.ts';

const TWO_OVER_PI = 2 / Math.PI;

export interface Decoded extends SkewNormal {
  /** Σ⁻¹. */
  precision: Matrix;
  /** log|Σ|. */
  logDeterminant: number;
  /** Of the map from x to (ξ, Σ, ψ). */
  logJacobian: number;
}

export const particleLength = (p: number, predictors = 0): number =>
  (2 + predictors) * p + (p * (p + 1)) / 2;

/** In a regression, p slopes for each predictor lie between L and v. */
export function slopesIn(x: Vector, p: number): Vector[] {
  const slopes = x.slice(particleLength(p) - p, -p);
  return tabulate(slopes.length / p, (k) => slopes.slice(k * p, (k + 1) * p));
}

export function decode(x: Vector, p: number): Decoded {
  const lower = zeroMatrix(p);
  let logJacobian = p * Math.LN2;
  for (let i = 0, at = p; i < p; i++, at++) {
    for (let j = 0; j < i; j++) lower[i][j] = x[at++];
    lower[i][i] = Math.exp(x[at]);
    logJacobian += (p + 2 - i) * x[at];
  }
  const v = x.slice(-p);
  const t = Math.sqrt(dot(v, v));
  const shrinkage = t === 0 ? 1 : Math.tanh(t) / t;
  const k = 1 - TWO_OVER_PI * Math.tanh(t) ** 2;
  logJacobian +=
    (-(p + 2) / 2) * Math.log(k) + (p - 1) * Math.log(shrinkage) - 2 * Math.log(Math.cosh(t));

  const psi = times(applied(lower, v), shrinkage / Math.sqrt(k));
  // By Sherman and Morrison, with u = (LL')⁻¹ψ: Σ⁻¹ = (LL')⁻¹ − (2/π)k·uu', and Σ⁻¹ψ = ku.
  const inverse = inverseFromCholesky(lower);
  const u = applied(inverse, psi);
  return {
    xi: plus(x.slice(0, p), psi, -Math.sqrt(TWO_OVER_PI)),
    sigma: plusOuter(timesTransposed(lower, lower), TWO_OVER_PI, psi),
    psi,
    eta: times(u, k * Math.cosh(t)),
    precision: plusOuter(inverse, -TWO_OVER_PI * k, u),
    logDeterminant: logDeterminant(lower) - Math.log(k),
    logJacobian,
  };
}
