/** Whether the rows thin out between two groups: the sign that they are two populations and not one. */
import {
  added,
  applied,
  cholesky,
  diagonalMatrix,
  inverseFromCholesky,
  weightedSum,
} from '../../../numerics/matrix.ts';
import { dot, plus, tabulate, times, type Vector } from '../../../numerics/vector.ts';
import { cloudOf } from '../../search/partitions.ts';

const STEPS = 24;
/** The kernel's bandwidth is at least this share of the distance between the groups. */
const LEAST_BANDWIDTH = 1 / 12;

/** Fisher's discriminant, for rows that are blurred by these variances. */
function discriminant(a: Vector[], b: Vector[], blur: Vector): Vector {
  const prior = diagonalMatrix(blur);
  const first = cloudOf(a, prior);
  const second = cloudOf(b, prior);
  const shares = times([a.length, b.length], 1 / (a.length + b.length));
  const lower = cholesky(added(weightedSum([first.covariance, second.covariance], shares), prior));
  const gap = plus(second.mean, first.mean, -1);
  return lower ? applied(inverseFromCholesky(lower), gap) : gap;
}

/** A count of the values near a place, under the biweight kernel of that standard deviation. */
function smoothCount(values: Float64Array, place: number, bandwidth: number): number {
  const perReachSquared = 1 / (7 * bandwidth * bandwidth);
  let count = 0;
  for (let i = 0; i < values.length; i++)
    count += Math.max(0, 1 - (values[i] - place) ** 2 * perReachSquared) ** 2;
  return count;
}

/**
 * 1 − (density at the deepest dip between the groups' medians)/(density at the lower peak beside it):
 * 0 where there is no dip, and 1 for an empty gap. A dip that chance could give is discounted.
 * `blur` is the variance, per column, below which detail such as a pile at zero is not to count.
 */
export function valleyDepth(a: Vector[], b: Vector[], blur: Vector): number {
  if (a.length === 0 || b.length === 0) return 0;
  const direction = discriminant(a, b, blur);
  const scores = [a, b].map((rows) => Float64Array.from(rows, (row) => dot(row, direction)).sort());
  const [from, to] = scores.map((values) => values[values.length >> 1]);
  const blurred = Math.sqrt(
    dot(
      blur,
      direction.map((entry) => entry * entry),
    ),
  );
  const bandwidth = Math.max(LEAST_BANDWIDTH * Math.abs(to - from), blurred);

  const counts = tabulate(STEPS + 1, (i) => {
    const place = from + ((to - from) * i) / STEPS;
    return smoothCount(scores[0], place, bandwidth) + smoothCount(scores[1], place, bandwidth);
  });
  const depths = counts.map((dip, i) => {
    const peak = Math.min(Math.max(...counts.slice(0, i + 1)), Math.max(...counts.slice(i)));
    return peak > 0 ? (peak - dip - Math.sqrt(peak + dip)) / peak : 0;
  });
  return Math.max(0, ...depths);
}
