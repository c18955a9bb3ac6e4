/** What the skewed families with a half-normal shift, T = |N(0, 1)|/√W, have in common. */
import type { Random } from '../numerics/random.ts';
import type { Expectations, LatentMoments, Position } from './family.ts';

/** Of |N(0, 1)|. */
export const HALF_NORMAL_MEAN = Math.sqrt(2 / Math.PI);
export const HALF_NORMAL_VARIANCE = 1 - 2 / Math.PI;

/**
 * From e1 and τ = E[√W·φ(A√W)/Φ(A√W) | y]: e2 = (A·e1 + τ)/α and e3 = (A·e2 + 1/α)/α.
 * Both cancel for very negative A, so they are kept from falling below zero.
 */
export function halfNormalExpectations(
  { projection, alpha }: Position,
  e1: number,
  tau: number,
): Expectations {
  const e2 = Math.max(0, (projection * e1 + tau) / alpha);
  return { e1, e2, e3: Math.max(0, (projection * e2 + 1 / alpha) / alpha) };
}

/** From k1 = E[W^(−1/2)] and k2 = E[1/W]. */
export function halfNormalMoments(k1: number, k2: number): LatentMoments {
  const shiftMean = HALF_NORMAL_MEAN * k1;
  return { shiftMean, shiftVariance: Number.isFinite(k2) ? k2 - shiftMean ** 2 : k2, spread: k2 };
}

export function withHalfNormalShift(w: number, random: Random): { w: number; t: number } {
  return { w, t: Math.abs(random.normal()) / Math.sqrt(w) };
}
