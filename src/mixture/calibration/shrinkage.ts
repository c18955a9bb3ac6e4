/**
 * Which part of the clusters' displacements along one column is a shift. A cluster's mean also moves
 * when what is in it changes in abundance, or when it cuts a continuum at another place. So in
 * sample j, over the clusters k,
 *
 *   displacement = μ + shift + noise      shift ~ N(0, smooth·R + own·I)      noise ~ N(0, diag)
 *
 * R correlates clusters that lie at like values of the column, as an instrument's offset and gain
 * would. The two variances maximise the likelihood with μ integrated out (REML), and the shifts are
 * their posterior means, which sum to 0 over the samples.
 */

import { exp, pow } from '../../numerics/elementary.ts';
import {
  added,
  applied,
  diagonalMatrix,
  inverseFromCholesky,
  logDeterminant,
  type Matrix,
  positiveCholesky,
  scaled,
} from '../../numerics/matrix.ts';
import { dot, indexOfMax, plus, sum, tabulate, type Vector, zeros } from '../../numerics/vector.ts';

/** In standard deviations of the column. */
export interface Displacements {
  /** By cluster. */
  places: Vector;
  /** By sample, then cluster. */
  observed: Vector[];
  /** The variances of what would be observed with no shift. */
  noise: Vector[];
}

/** How far along the column a shift stays alike, in its standard deviations. */
const REACH = 2;
const VARIANCES = [0, ...tabulate(12, (i) => pow(10, -5 + i / 2))];
/** One sample may be far more displaced than the others: its variances are theirs times one of these. */
const INFLATIONS = [1, 4, 16, 64];
/** In deviance. */
const INFLATION_COST = 6;

function factorised(covariance: Matrix) {
  const lower = positiveCholesky(covariance);
  return { precision: inverseFromCholesky(lower), logDet: logDeterminant(lower) };
}

/** `priors` are the shifts' covariances, by sample. The deviance is −2 log-likelihood. */
function fitWith(priors: Matrix[], { observed, noise }: Displacements) {
  const laws = priors.map((prior, j) => factorised(added(prior, diagonalMatrix(noise[j]))));
  const total = factorised(laws.map(({ precision }) => precision).reduce((a, b) => added(a, b)));
  const pulls = laws.map(({ precision }, j) => applied(precision, observed[j]));
  const common = applied(
    total.precision,
    pulls.reduce((a, b) => plus(a, b)),
  );
  const residuals = observed.map((own) => plus(own, common, -1));
  const scores = laws.map(({ precision }, j) => applied(precision, residuals[j]));
  const deviances = laws.map(({ logDet }, j) => logDet + dot(residuals[j], scores[j]));
  return {
    common,
    shifts: priors.map((prior, j) => applied(prior, scores[j])),
    deviance: total.logDet + sum(deviances),
  };
}

function devianceOf(residual: Vector, covariance: Matrix): number {
  const { precision, logDet } = factorised(covariance);
  return logDet + dot(residual, applied(precision, residual));
}

/** By sample, then cluster. There is no shift at all unless shifts lower the deviance by `evidence`. */
export function shiftsAmong(displacements: Displacements, evidence: number): Vector[] {
  const { places, observed, noise } = displacements;
  const alike = places.map((a) => places.map((b) => exp(-(((a - b) / REACH) ** 2) / 2)));
  const priorOf = (smooth: number, own: number) =>
    added(diagonalMatrix(places.map(() => own)), alike, smooth);
  const fitAll = (prior: Matrix) =>
    fitWith(
      observed.map(() => prior),
      displacements,
    );
  const likeliest = (priorAt: (variance: number) => Matrix) =>
    VARIANCES[indexOfMax(VARIANCES.map((variance) => -fitAll(priorAt(variance)).deviance))];

  let [smooth, own] = [0, 0];
  for (let round = 0; round < 2; round++) {
    smooth = likeliest((variance) => priorOf(variance, own));
    own = likeliest((variance) => priorOf(smooth, variance));
  }
  const prior = priorOf(smooth, own);
  const [unshifted, shifted] = [fitAll(priorOf(0, 0)), fitAll(prior)];
  if (unshifted.deviance - shifted.deviance < evidence)
    return observed.map(() => zeros(places.length));

  const priors = observed.map((seen, j) => {
    const residual = plus(seen, shifted.common, -1);
    const scores = INFLATIONS.map(
      (factor) =>
        -devianceOf(residual, added(diagonalMatrix(noise[j]), prior, factor)) -
        (factor > 1 ? INFLATION_COST : 0),
    );
    return scaled(prior, INFLATIONS[indexOfMax(scores)]);
  });
  return fitWith(priors, displacements).shifts;
}
