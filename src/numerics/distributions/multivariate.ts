/** Draws from, and densities of, the laws of vectors and matrices that samplers need. */

import { log, pow } from '../elementary.ts';
import {
  applied,
  inverseFromCholesky,
  invertLower,
  logDeterminant,
  type Matrix,
  positiveCholesky,
  timesTransposed,
  traceOfProduct,
  zeroMatrix,
} from '../matrix.ts';
import type { Random } from '../random.ts';
import { logGamma } from '../special.ts';
import { dot, logSumExp, plus, sum, tabulate, times, type Vector } from '../vector.ts';

export interface Normal {
  mean: Vector;
  covariance: Matrix;
}

/** The density is proportional to |X|^(−(degrees + p + 1)/2)·exp(−tr(scale·X⁻¹)/2). */
export interface InverseWishart {
  degrees: number;
  scale: Matrix;
}

export function drawNormal({ mean, covariance }: Normal, random: Random): Vector {
  const standard = mean.map(() => random.normal());
  return plus(mean, applied(positiveCholesky(covariance), standard));
}

/** By Bartlett's decomposition, whose gamma variates allow fractional degrees of freedom. */
export function drawInverseWishart({ degrees, scale }: InverseWishart, random: Random): Matrix {
  const bartlett = zeroMatrix(scale.length);
  for (let i = 0; i < scale.length; i++) {
    bartlett[i][i] = Math.sqrt(2 * random.gamma((degrees - i) / 2));
    for (let j = 0; j < i; j++) bartlett[i][j] = random.normal();
  }
  const root = timesTransposed(positiveCholesky(scale), invertLower(bartlett));
  return timesTransposed(root, root);
}

/** log Γ_p(x). */
export function logMultivariateGamma(x: number, p: number): number {
  return ((p * (p - 1)) / 4) * log(Math.PI) + sum(tabulate(p, (i) => logGamma(x - i / 2)));
}

/** The log-density, as a function of the Cholesky factor of X. */
export function logInverseWishart({ degrees, scale }: InverseWishart): (lower: Matrix) => number {
  const p = scale.length;
  const constant =
    (degrees / 2) * (logDeterminant(positiveCholesky(scale)) - p * Math.LN2) -
    logMultivariateGamma(degrees / 2, p);
  return (lower) =>
    constant -
    ((degrees + p + 1) / 2) * logDeterminant(lower) -
    traceOfProduct(scale, inverseFromCholesky(lower)) / 2;
}

/** In logs throughout, since a share underflows where its shape is near 0.01. */
export function drawLogDirichlet(shapes: Vector, random: Random): Vector {
  const logs = shapes.map((shape) => log(random.gamma(shape + 1)) + log(random.uniform()) / shape);
  const total = logSumExp(logs);
  return logs.map((value) => value - total);
}

export function drawInUnitBall(p: number, random: Random): Vector {
  const direction = tabulate(p, () => random.normal());
  return times(direction, pow(random.uniform(), 1 / p) / Math.sqrt(dot(direction, direction)));
}

export function logUnitBallVolume(p: number): number {
  return (p / 2) * log(Math.PI) - logGamma(p / 2 + 1);
}
