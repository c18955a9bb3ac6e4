/** Φ₂(h, k; ρ) by Owen's (1956) two T functions, each of which is part of a skew-normal distribution function. */

import { logAdd, logOneMinusExp } from '../vector.ts';
import { logSkewNormalCdf } from './skew-normal-cdf.ts';

/** The formula divides by each argument. */
const offZero = (x: number) => (Math.abs(x) < 1e-14 ? 1e-14 : x);

export function logBivariateNormalCdf(first: number, second: number, rho: number): number {
  const [h, k] = [Math.min(first, second), Math.max(first, second)].map(offZero);
  const r = Math.sqrt(1 - rho * rho);
  const shapeH = (k - rho * h) / (h * r);
  const shapeK = (h - rho * k) / (k * r);
  const logFirst = logSkewNormalCdf(h, shapeH);
  if (h * k > 0) return logAdd(logFirst, logSkewNormalCdf(k, shapeK)) - Math.LN2;
  return (
    logFirst + logOneMinusExp(Math.min(0, logSkewNormalCdf(-k, -shapeK) - logFirst)) - Math.LN2
  );
}
