/**
 * The generalised inverse Gaussian law, whose normalising integral is
 *
 *   I(λ, χ, ρ) = ∫ y^(λ−1)·exp(−(χ/y + ρy)/2) dy = 2·(χ/ρ)^(λ/2)·K_λ(√(χρ)).
 *
 * K overflows at large orders, so I is taken by the trapezoid rule in log y, about its peak. The same
 * nodes give the moments. It needs λ < 0 and χ > 0, and allows ρ = 0.
 */
import { exp, expm1, log } from '../elementary.ts';

const MOST_NODES = 2000;
const NEGLIGIBLE = -36;

export interface InverseGaussian {
  logIntegral: number;
  /** E[Y], E[1/Y] and E[log Y]. */
  mean: number;
  meanInverse: number;
  meanLog: number;
  /** log I + √(λ² + χρ), which stays small however large χρ is. */
  logScaled: number;
}

export function inverseGaussian(lambda: number, chi: number, rho: number): InverseGaussian {
  const curvature = Math.sqrt(lambda * lambda + chi * rho);
  const peak = chi / (curvature - lambda);
  const below = chi / (2 * peak);
  const above = (rho * peak) / 2;
  const step = Math.min(0.25, 0.6 / Math.sqrt(curvature));

  let total = 1;
  let up = 1;
  let down = 1;
  let logs = 0;
  for (let side = -1; side <= 1; side += 2) {
    const growth = expm1(side * step);
    let excess = 0;
    for (let node = 1; node <= MOST_NODES; node++) {
      const t = side * node * step;
      // eᵗ − 1 near the peak, where it must not cancel, and eᵗ itself far to the left of it.
      excess += growth * (1 + excess);
      const ratio = excess > -0.9 ? 1 + excess : exp(t);
      const exponent = lambda * t + (below * excess) / ratio - above * excess;
      const term = exp(exponent);
      total += term;
      up += term * ratio;
      down += term / ratio;
      logs += term * t;
      if (!(exponent + Math.abs(t) > NEGLIGIBLE)) break;
    }
  }
  const logScaled = lambda * log(peak) + log(step * total);
  return {
    logIntegral: logScaled - curvature,
    mean: (peak * up) / total,
    meanInverse: down / (peak * total),
    meanLog: log(peak) + logs / total,
    logScaled,
  };
}
