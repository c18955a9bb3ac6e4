/**
 * log target = Σ log f(yᵢ) + log prior + log Jacobian, on whitened rows. Those have Σy = 0 and
 * Σyy' = (n − 1)I, so the normal part of the likelihood needs no pass over them:
 *
 *   Σ(yᵢ − ξ)'Σ⁻¹(yᵢ − ξ) = (n − 1) tr Σ⁻¹ + n ξ'Σ⁻¹ξ
 *
 * In a regression, each predictor's slopes c add n c'Σ⁻¹c.
 */

import { logSkewNormaliser } from '../../families/skew-normal.ts';
import { applied, diagonalOf } from '../../numerics/matrix.ts';
import { inverseMills, logNormalCdf } from '../../numerics/special.ts';
import { dot, sum, tabulate, type Vector } from '../../numerics/vector.ts';
import { type Decoded, decode, slopesIn } from './particle.ts';
import { logProductOverUniform, logUniformPrior } from './priors.ts';
import type { PriorId } from './sampling.ts';
import type { Whitened } from './whiten.ts';

/** A particle with a coordinate this far out has no weight. */
const FARTHEST = 12;

// log Φ is nearly all of the work, so it is read from cubic Hermite pieces, good to 1e-9.
const LOWEST = -40;
const HIGHEST = 8;
const PER_UNIT = 32;
const PIECES = Float64Array.from(
  tabulate((HIGHEST - LOWEST) * PER_UNIT + 1, (i) => {
    const ends = [LOWEST + i / PER_UNIT, LOWEST + (i + 1) / PER_UNIT];
    const [start, end] = ends.map(logNormalCdf);
    const [a, b] = ends.map((x) => inverseMills(x) / PER_UNIT);
    return [start, a, 3 * (end - start) - 2 * a - b, a + b - 2 * (end - start)];
  }).flat(),
);

export function quickLogNormalCdf(x: number): number {
  if (x >= HIGHEST) return 0;
  if (!(x >= LOWEST)) return logNormalCdf(x);
  const place = (x - LOWEST) * PER_UNIT;
  const piece = place | 0;
  const s = place - piece;
  const at = 4 * piece;
  return PIECES[at] + s * (PIECES[at + 1] + s * (PIECES[at + 2] + s * PIECES[at + 3]));
}

/** `cells` holds the whitened rows one after another. */
function logLikelihood(
  cells: Float64Array,
  model: Decoded,
  predictors: Vector[],
  slopes: Vector[],
): number {
  const { xi, eta, precision, logDeterminant } = model;
  const p = xi.length;
  const n = cells.length / p;
  const offsets = sum([xi, ...slopes].map((own) => dot(own, applied(precision, own))));
  const distances = (n - 1) * sum(diagonalOf(precision)) + n * offsets;
  let total = n * (logSkewNormaliser(p) - logDeterminant / 2) - distances / 2;
  const origin = dot(eta, xi);
  const tilts = slopes.map((own) => dot(eta, own));
  for (let row = 0; row < n; row++) {
    let projection = -origin;
    for (let j = 0; j < p; j++) projection += eta[j] * cells[row * p + j];
    for (let k = 0; k < tilts.length; k++) projection -= tilts[k] * predictors[k][row];
    total += quickLogNormalCdf(projection);
  }
  return total;
}

export function logTargetOf(data: Whitened, prior: PriorId): (x: Vector) => number {
  const p = data.mean.length;
  const cells = Float64Array.from(data.rows.flat());
  return (x) => {
    if (x.some((entry) => Math.abs(entry) >= FARTHEST)) return -Infinity;
    const model = decode(x, p);
    const value =
      logLikelihood(cells, model, data.predictors ?? [], slopesIn(x, p)) +
      logUniformPrior(model.logDeterminant, p) +
      // Unlike the uniform prior, this one depends on the axes, so it needs the data's own.
      (prior === 'product' ? logProductOverUniform(data.restore(model)) : 0) +
      model.logJacobian;
    // Only a particle whose δ or ρ has rounded to ±1 has no finite value.
    return Number.isFinite(value) ? value : -Infinity;
  };
}
