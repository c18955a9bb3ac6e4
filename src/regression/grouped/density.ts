/**
 * The law of one group of n rows, r = Zb + e. Given its weight u, e ~ N(0, σ²I/u), and b has the density
 * 2·φ(b; 0, D/u)·Φ(s·ζ'b) with ζ = D^(−1/2)·λ. The form sets s: √u for SMSN, and 1 for SSMN. Then
 *
 *   f(r) = 2·E[(u/2π)^(n/2)·|V|^(−1/2)·exp(−u·d/2)·Φ(A)],        A = s·a/√(1 + s²c/u),
 *
 * with V = ZDZ' + σ²I, d = r'V⁻¹r, Λ = (D⁻¹ + Z'Z/σ²)⁻¹, η = ΛZ'r/σ², a = ζ'η and c = ζ'Λζ.
 * Ferreira, Bolfarine and Lachos (2020); Lachos, Ghosh and Arellano-Valle (2010).
 */

import { logTotal, type Weights } from '../../numerics/integration/weight-nodes.ts';
import {
  added,
  applied,
  cholesky,
  diagonalMatrix,
  invertLower,
  logDeterminant,
  type Matrix,
  timesTransposed,
} from '../../numerics/matrix.ts';
import { inverseMills, LOG_TWO_PI, logNormalCdf } from '../../numerics/special.ts';
import { dot, times, type Vector } from '../../numerics/vector.ts';

export type Form = 'smsn' | 'ssmn';

export interface GroupLaw {
  sigma2: number;
  /** The squared scale of the subgroups' intercepts, if groups are nested. */
  tau?: number;
  D: Matrix;
  /** The symmetric root of D. */
  root: Matrix;
  lambda: Vector;
  form: Form;
  weights: Weights;
}

/** All that the likelihood needs of a group's residuals: n, r'r and Z'r. */
export interface Sums {
  n: number;
  squares: number;
  cross: Vector;
  /** What subgroups add to log|V|. */
  logStretch?: number;
}

/** What groups with the same Z'Z share. With LL' = I + D^½·Z'Z·D^½/σ², F = L⁻¹D^½ gives Λ = F'F. */
export interface Shared {
  F: Matrix;
  /** L⁻¹λ, which is Fζ. */
  tilt: Vector;
  /** log|V| − n·log σ². */
  logStretch: number;
}

export interface Position {
  n: number;
  d: number;
  a: number;
  c: number;
  logDeterminant: number;
}

export function sharedOf({ root, sigma2, lambda }: GroupLaw, gram: Matrix): Shared | undefined {
  const inner = timesTransposed(timesTransposed(root, gram), root);
  const lower = cholesky(added(diagonalMatrix(lambda.map(() => 1)), inner, 1 / sigma2));
  if (!lower) return undefined;
  const inverse = invertLower(lower);
  return {
    F: timesTransposed(inverse, root),
    tilt: applied(inverse, lambda),
    logStretch: logDeterminant(lower),
  };
}

/** w, for which η = F'w. */
export const whitened = ({ sigma2 }: GroupLaw, { F }: Shared, { cross }: Sums): Vector =>
  times(applied(F, cross), 1 / sigma2);

export function positionOf(law: GroupLaw, shared: Shared, sums: Sums): Position {
  const w = whitened(law, shared, sums);
  return {
    n: sums.n,
    d: Math.max(0, sums.squares / law.sigma2 - dot(w, w)),
    a: dot(shared.tilt, w),
    c: dot(shared.tilt, shared.tilt),
    logDeterminant: sums.n * Math.log(law.sigma2) + shared.logStretch + (sums.logStretch ?? 0),
  };
}

/** s, and the variance v = 1 + s²c/u of the latent skewing variable. */
export function skewingAt(form: Form, c: number, u: number): { s: number; v: number } {
  return form === 'smsn' ? { s: Math.sqrt(u), v: 1 + c } : { s: 1, v: 1 + c / u };
}

/** log f(r), and the law of u given r. */
export function posteriorOf({ form, weights }: GroupLaw, { n, d, a, c, logDeterminant }: Position) {
  const nodes = weights(n, d, (u) => {
    const { s, v } = skewingAt(form, c, u);
    const logSkewing = a === 0 ? 0 : Math.LN2 + logNormalCdf((s * a) / Math.sqrt(v));
    return (n * Math.log(u) - u * d) / 2 + logSkewing;
  });
  const total = logTotal(nodes);
  return {
    logDensity: total - (n * LOG_TWO_PI + logDeterminant) / 2,
    shares: () => nodes.map(({ u, logTerm }) => ({ u, share: Math.exp(logTerm - total) })),
  };
}

/** A function that is linear in the position, and has the slopes of log f at this one. */
export function tangentAt(law: GroupLaw, at: Position): (position: Position) => number {
  let byD = 0;
  let byA = 0;
  let byC = 0;
  for (const { u, share } of posteriorOf(law, at).shares()) {
    const { s, v } = skewingAt(law.form, at.c, u);
    const pull = (share * inverseMills((s * at.a) / Math.sqrt(v)) * s) / Math.sqrt(v);
    byD -= (share * u) / 2;
    byA += pull;
    byC -= (pull * at.a * s * s) / (2 * u * v);
  }
  return ({ d, a, c, logDeterminant }) => byD * d + byA * a + byC * c - logDeterminant / 2;
}
