/**
 * The canonical fundamental skew-t (CFUST), which is skewed in q directions, the columns of Δ:
 *
 *   Y = μ + Δ·U + N(0, Σ)/√W        U = |N_q(0, I)|/√W        W ~ Gamma(ν/2, rate ν/2)
 *   f = 2^q·t(y; μ, Ω, ν)·T_q(c·√((ν + p)/(ν + d)); Λ, ν + p)
 *
 * with Ω = Σ + ΔΔ', Λ = (I + Δ'Σ⁻¹Δ)⁻¹, c = Δ'Ω⁻¹(y − μ) and d = (y − μ)'Ω⁻¹(y − μ).
 * One direction gives the restricted skew-t, and a diagonal Δ the unrestricted one.
 * Arellano-Valle and Genton (2005); as a mixture, Lee and McLachlan (2016).
 */

import { type Orthant, studentOrthant } from '../numerics/distributions/student-orthant.ts';
import type { LatticeSize } from '../numerics/integration/lattice.ts';
import {
  added,
  applied,
  cholesky,
  diagonalMatrix,
  inverted,
  invertLower,
  logDeterminant,
  type Matrix,
  plusOuter,
  solveLower,
  timesTransposed,
} from '../numerics/matrix.ts';
import { dot, plus, type Vector } from '../numerics/vector.ts';
import type { Family } from './family.ts';
import { skewT } from './skew-t.ts';
import { t } from './t.ts';

/** The lattice has been checked against quadrature up to four directions. */
export const MOST_CHECKED_DIRECTIONS = 4;
export const MOST_DIRECTIONS = 6;

export interface Cfust {
  location: Vector;
  scale: Matrix;
  /** The columns of Δ. */
  directions: Vector[];
  nu: number;
}

export interface CfustRow extends Pick<Orthant, 'moments'> {
  logDensity: number;
  distance: number;
}

/** The density and the E-step, as a function of the row. Undefined unless Σ is positive definite. */
export function cfustAt({ location, scale, directions, nu }: Cfust, size?: LatticeSize) {
  const p = location.length;
  const own = cholesky(scale);
  const total = cholesky(directions.reduce((sum, delta) => plusOuter(sum, 1, delta), scale));
  if (!own || !total) return undefined;

  // Λ is also I − Δ'Ω⁻¹Δ, but that cancels where the skewness is strong.
  const shapes = directions.map((delta) => solveLower(own, delta));
  const identity = diagonalMatrix(directions.map(() => 1));
  const orthant = studentOrthant(
    inverted(added(identity, timesTransposed(shapes, shapes))),
    nu + p,
    size,
  );
  const whitening = invertLower(total);
  const slants = directions.map((delta) => applied(whitening, delta));
  const logConstant = directions.length * Math.LN2 - logDeterminant(total) / 2;

  return (y: Vector): CfustRow => {
    const whitened = applied(whitening, plus(y, location, -1));
    const distance = dot(whitened, whitened);
    const { logProbability, moments } = orthant(applied(slants, whitened), nu + distance);
    const symmetric = t.logDensity({ distance, projection: 0, alpha: 1, dimension: p }, [nu], p);
    return { logDensity: logConstant + symmetric + logProbability, distance, moments };
  };
}

/** Its tails, its law of d and its moments along one direction are those of the skew-t. */
export const cfust: Family<'cfust'> = {
  ...skewT,
  id: 'cfust',
  name: 'CFUST',
  summary: 'Heavy tails, and skew in several directions at once.',
  formula: 'f(y) = 2^(q) t(y; μ, Ω, ν) T(c √((ν + p)/(ν + d)); Λ, ν + p)',
  directions: 'free',
};
