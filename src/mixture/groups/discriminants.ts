/**
 * Fisher's discriminant directions: those that maximise a'Ba / a'Wa, where B is the covariance of the
 * clusters' means and W the pooled covariance within them.
 *
 * Given enough columns, any labels can be parted perfectly. So W has a ridge, and a wide table is
 * searched only within its leading principal directions, which know nothing of the labels.
 */
import {
  added,
  applied,
  diagonalMatrix,
  eigen,
  invertLower,
  type Matrix,
  plusOuter,
  positiveCholesky,
  scaled,
  symmetrised,
  timesTransposed,
  transposed,
} from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { addTo, clamp, dot, indexOfMax, plus, tabulate, times } from '../../numerics/vector.ts';
import { blurOf, type StandardRows, scatterOf } from './standard-rows.ts';

const ROWS_PER_DIMENSION = 5;
const MOST_DIMENSIONS = 40;
const POWER_STEPS = 2;
const NEGLIGIBLE = 1e-9;

/** Gram–Schmidt. A vector that adds nothing is dropped. */
function orthonormal(vectors: Matrix): Matrix {
  const basis: Matrix = [];
  for (const vector of vectors) {
    const rest = [...vector];
    for (const unit of basis) addTo(rest, unit, -dot(rest, unit));
    const length = Math.sqrt(dot(rest, rest));
    if (length > NEGLIGIBLE * Math.sqrt(dot(vector, vector))) basis.push(times(rest, 1 / length));
  }
  return basis;
}

/** Nearly the span of the leading principal directions, by subspace iteration: no p × p matrix is formed. */
function searchedBasis(rows: Matrix): Matrix {
  const p = rows[0].length;
  const size = clamp(Math.floor(rows.length / ROWS_PER_DIMENSION), 2, MOST_DIMENSIONS);
  if (p <= size) return diagonalMatrix(tabulate(p, () => 1));
  const random = createRandom(1);
  const columns = transposed(rows);
  let basis = tabulate(size, () => tabulate(p, () => random.normal()));
  for (let step = 0; step < POWER_STEPS; step++)
    basis = orthonormal(timesTransposed(timesTransposed(basis, rows), columns));
  return basis;
}

/** AMA'. */
const sandwich = (a: Matrix, m: Matrix) => symmetrised(timesTransposed(a, timesTransposed(a, m)));

const leadingAxes = (m: Matrix) => eigen(m).axes.toReversed();

/** The principal direction of what `first` leaves unexplained, made uncorrelated with it. */
function widestRemaining(total: Matrix, first: number[]): number[] {
  const shared = applied(total, first);
  const variance = dot(first, shared);
  const [widest] = leadingAxes(symmetrised(plusOuter(total, -1 / variance, shared)));
  return plus(widest, first, -dot(widest, shared) / variance);
}

/**
 * The weights of two directions over the standardised columns, scaled to a spread of about 1 within
 * clusters. Two clusters have only one discriminant, so their second is the widest remaining direction.
 * Undefined if the rows do not fill a plane.
 */
export function discriminants({ clusters, levels }: StandardRows): Matrix | undefined {
  const all = clusters.flatMap(({ rows }) => rows);
  const n = all.length;
  const basis = searchedBasis(all);
  if (basis.length < 2) return undefined;

  const ridge = levels.map((count) => blurOf(count) + (basis.length / n) ** 2);
  const ridged = basis.map((unit) => unit.map((entry, j) => entry * ridge[j]));
  let within = symmetrised(timesTransposed(ridged, basis));
  let between = scaled(within, 0);
  for (const { rows } of clusters) {
    const { mean, scatter } = scatterOf(timesTransposed(rows, basis));
    within = added(within, scatter, 1 / n);
    between = plusOuter(between, rows.length / n, mean);
  }

  const whitening = invertLower(positiveCholesky(within));
  const [first, next] = leadingAxes(sandwich(whitening, between))
    .slice(0, 2)
    .map((axis) => applied(transposed(whitening), axis));
  const second = clusters.length > 2 ? next : widestRemaining(added(within, between), first);
  const directions = [first, second].map((direction) => {
    const weights = applied(transposed(basis), direction);
    const sign = Math.sign(weights[indexOfMax(weights.map(Math.abs))]);
    return times(weights, sign / Math.sqrt(dot(direction, applied(within, direction))));
  });
  return directions.flat().every(Number.isFinite) ? directions : undefined;
}
