/**
 * The constant of the multivariate power-normal law. Under independence each eⱼ = −αⱼ·log Φ(zⱼ) is exponential, so
 *
 *   k/Πα = 1/E[exp(−Σⱼ<ₖ rⱼₖ·eⱼ·eₖ)].
 *
 * Given the earlier e's, the next is exponential at a higher rate, and the last is integrated exactly.
 */
import type { Matrix } from '../../numerics/matrix.ts';
import { tabulate, type Vector, zeros } from '../../numerics/vector.ts';

/** The trapezoid rule for ∫ e⁻ˣ·g(x) dx at x = exp(t − e⁻ᵗ), which crowds the nodes where a large r needs them. */
const STEP = 1 / 7;
const NODES = tabulate(48, (i) => {
  const t = STEP * (i - 23);
  const x = Math.exp(t - Math.exp(-t));
  return { x, weight: STEP * x * (1 + Math.exp(-t)) * Math.exp(-x) };
});

/** log(k/Πα), for a symmetric matrix r. */
export function logFrontOf(r: Matrix): number {
  const last = r.length - 1;
  const ratesAt = r.map(() => zeros(r.length).fill(1));
  function massFrom(j: number, rates: Vector): number {
    if (j === last) return 1 / rates[j];
    const next = ratesAt[j + 1];
    let total = 0;
    for (const { x, weight } of NODES) {
      for (let k = j + 1; k <= last; k++) next[k] = rates[k] + (r[j][k] * x) / rates[j];
      total += weight * massFrom(j + 1, next);
    }
    return total / rates[j];
  }
  return -Math.log(massFrom(0, ratesAt[0]));
}
