/** The skew-normal distribution function F(z; λ) = Φ(z) − 2·T(z, λ), with Owen's T, without cancellation. */

import { exp, log, log1p } from '../elementary.ts';
import { gaussLegendre } from '../integration/quadrature.ts';
import { gammaCdf, logNormalCdf, normalCdf } from '../special.ts';
import { logAdd, logOneMinusExp, tabulate } from '../vector.ts';

const NODES = gaussLegendre(24);

/** For ∫ e⁻ˢ g(s) ds: the trapezoid rule in t, with s = exp(t − e⁻ᵗ). */
const TAIL_NODES = tabulate(40, (i) => {
  const t = 0.2 * i - 3.8;
  const s = exp(t - exp(-t));
  return { s, weight: 0.2 * s * (1 + exp(-t)) * exp(-s) };
});

/** T(h, a)·exp(h²/2), for 0 ≤ a ≤ 1 and ha up to about 5. */
function scaledOwen(h: number, a: number): number {
  let total = 0;
  for (const { at, weight } of NODES)
    total += (weight * exp(-((h * a * at) ** 2) / 2)) / (1 + (a * at) ** 2);
  return (a * total) / (2 * Math.PI);
}

/** At z = −h ≤ 0 with λ ≥ 0, where F = (1/π)·∫ exp(−h²(1 + x²)/2)/(1 + x²) dx from λ on. */
function logShortTail(h: number, lambda: number): number {
  const k = h * lambda;
  if (k > 3) {
    let total = 0;
    for (const { s, weight } of TAIL_NODES) {
      const square = lambda * lambda + (2 * s) / (h * h);
      total += weight / ((1 + square) * Math.sqrt(square));
    }
    return log(total / (Math.PI * h * h)) - (h * h + k * k) / 2;
  }
  if (lambda <= 1) {
    const logNormal = logNormalCdf(-h);
    return logNormal + log1p(-2 * scaledOwen(h, lambda) * exp(-(h * h) / 2 - logNormal));
  }
  return log(
    2 * scaledOwen(k, 1 / lambda) * exp(-(k * k) / 2) - normalCdf(-k) * gammaCdf((h * h) / 2, 0.5),
  );
}

export function logSkewNormalCdf(z: number, lambda: number): number {
  if (!Number.isFinite(z)) return Math.min(z, 0);
  if (z > 0) {
    const logAbove = logSkewNormalCdf(-z, -lambda);
    // F(z) − F(−z) is the normal's mass between them, whatever λ is.
    return logAbove < -1
      ? logOneMinusExp(logAbove)
      : logAdd(log(gammaCdf((z * z) / 2, 0.5)), logSkewNormalCdf(-z, lambda));
  }
  if (lambda >= 0) return logShortTail(-z, lambda);
  const logTwice = Math.LN2 + logNormalCdf(z);
  return logTwice + logOneMinusExp(logShortTail(-z, -lambda) - logTwice);
}
