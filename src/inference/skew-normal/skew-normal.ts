/**
 * One skew-normal population, y = ξ + ψ|z| + N(0, G), and its other parameters:
 *
 *   Σ = G + ψψ'    ω = √diag Σ    δ = ψ/ω    η = Σ⁻¹ψ/√(1 − ψ'Σ⁻¹ψ)    α = ωη
 *   log f(y) = log 2 + log N(y; ξ, Σ) + log Φ(η'(y − ξ))
 *
 * A mixture's component calls ξ its location, ψ its skewness and G its scale.
 */

import { logSkewNormaliser } from '../../families/skew-normal.ts';
import {
  applied,
  diagonalOf,
  inverted,
  logDeterminant,
  type Matrix,
  plusOuter,
  positiveCholesky,
  rescaled,
  solveLower,
} from '../../numerics/matrix.ts';
import { logNormalCdf } from '../../numerics/special.ts';
import { dot, plus, times, type Vector } from '../../numerics/vector.ts';

export interface SkewNormal {
  xi: Vector;
  sigma: Matrix;
  psi: Vector;
  /** Follows from Σ and ψ, but is kept because that formula loses its digits as α grows. */
  eta: Vector;
}

export function fromPsi(xi: Vector, sigma: Matrix, psi: Vector): SkewNormal {
  const direction = applied(inverted(sigma), psi);
  return { xi, sigma, psi, eta: times(direction, 1 / Math.sqrt(1 - dot(psi, direction))) };
}

export function fromResidualScale(xi: Vector, g: Matrix, psi: Vector): SkewNormal {
  return fromPsi(xi, plusOuter(g, 1, psi), psi);
}

export const omegaOf = ({ sigma }: SkewNormal): Vector => diagonalOf(sigma).map(Math.sqrt);

export const deltaOf = (model: SkewNormal): Vector =>
  omegaOf(model).map((omega, j) => model.psi[j] / omega);

export const alphaOf = (model: SkewNormal): Vector =>
  omegaOf(model).map((omega, j) => model.eta[j] * omega);

export function correlationOf(model: SkewNormal): Matrix {
  const units = omegaOf(model).map((omega) => 1 / omega);
  return rescaled(model.sigma, units);
}

/** Some of the columns are skew-normal too, with their own entries of ξ, Σ and ψ. */
export function marginOf({ xi, sigma, psi }: SkewNormal, columns: number[]): SkewNormal {
  const pick = (values: Vector) => columns.map((j) => values[j]);
  const scale = columns.map((j) => pick(sigma[j]));
  return fromPsi(pick(xi), scale, pick(psi));
}

export function logDensityOf({ xi, sigma, eta }: SkewNormal): (y: Vector) => number {
  const lower = positiveCholesky(sigma);
  const constant = logSkewNormaliser(xi.length) - logDeterminant(lower) / 2;
  return (y) => {
    const offset = plus(y, xi, -1);
    const white = solveLower(lower, offset);
    return constant - dot(white, white) / 2 + logNormalCdf(dot(eta, offset));
  };
}
