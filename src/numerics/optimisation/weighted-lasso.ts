/** Minimises (x − x₀)'H(x − x₀)/2 − g'(x − x₀) + Σ wⱼ|xⱼ| by coordinate descent, which gives exact zeros. */
import type { Matrix } from '../matrix.ts';
import { addTo, dot, type Vector, zeros } from '../vector.ts';

const MOST_SWEEPS = 5000;

/** H must be positive definite. */
export function weightedLasso(
  curvature: Matrix,
  gradient: Vector,
  from: Vector,
  weights: Vector,
): Vector {
  const rows = curvature.map((row) => row.slice());
  const slopes = gradient.slice();
  const [open, weighted] = [false, true].map((is) =>
    [...from.keys()].filter((j) => weights[j] > 0 === is),
  );

  // Coordinates without a weight are eliminated first, or an intercept beside uncentred columns would crawl.
  for (const [done, j] of open.entries()) {
    for (const k of [...open.slice(done + 1), ...weighted]) {
      const factor = rows[k][j] / rows[j][j];
      addTo(rows[k], rows[j], -factor);
      slopes[k] -= factor * slopes[j];
    }
  }

  const step = zeros(from.length);
  for (let sweep = 0, gain = Infinity; sweep < MOST_SWEEPS && gain > 1e-18; sweep++) {
    gain = 0;
    for (const j of weighted) {
      const pull = slopes[j] - dot(rows[j], step) + rows[j][j] * (from[j] + step[j]);
      const next =
        (Math.sign(pull) * Math.max(Math.abs(pull) - weights[j], 0)) / rows[j][j] - from[j];
      gain += rows[j][j] * (next - step[j]) ** 2;
      step[j] = next;
    }
  }
  for (const j of open.reverse()) step[j] = (slopes[j] - dot(rows[j], step)) / rows[j][j];
  return from.map((value, j) => value + step[j]);
}
