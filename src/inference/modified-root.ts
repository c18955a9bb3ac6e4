/**
 * Barndorff-Nielsen's r* = r + log(q/r)/r. The signed root r of a likelihood ratio is standard normal with an error of
 * order n^(−1/2), and r* with one of order n^(−3/2). With φ the local canonical parameter, j the observed information, θ̃
 * the best fit with the parameter held, and λ the other parameters (Fraser, Reid and Wu 1999),
 *
 *   q = |φ(θ̂) − φ(θ̃), ∂φ/∂λ(θ̃)| / |∂φ/∂θ(θ̂)| · √(|j(θ̂)|/|j_λλ(θ̃)|).
 */
import { LuDecomposition } from 'ml-matrix';
import {
  cholesky,
  diagonalOf,
  inverted,
  logDeterminant,
  type Matrix,
  part,
  positiveCholesky,
} from '../numerics/matrix.ts';
import { curvatureAt } from '../numerics/optimisation/optimise.ts';
import { plus, type Vector } from '../numerics/vector.ts';
import type { Fitted } from './fit.ts';
import { holding, type Likelihood, roughObjectiveOf } from './likelihood.ts';
import type { Point } from './profile.ts';

/** For differences, in standard errors. */
const STEP = 1e-4;
/** The correction should be of order n^(−1/2). One that is larger shows a model that is not regular there. */
const LARGEST_CORRECTION = 0.5;

const determinant = (matrix: Matrix) => new LuDecomposition(matrix).determinant;

/** |r*| − |r| at a point of the profile of parameter j. Undefined where it does not exist, or cannot be trusted. */
export type Correction = (j: number, point: Point) => number | undefined;

export function rootCorrection(likelihood: Likelihood, fitted: Fitted): Correction | undefined {
  const { theta: top, covariance } = fitted;
  if (!covariance || !likelihood.sample?.canonical) return undefined;
  const steps = diagonalOf(covariance).map((variance) => STEP * Math.sqrt(variance));
  const phi = likelihood.sample.canonical(top, steps);
  const estimated = [...steps.keys()].filter((k) => steps[k] > 0);
  /** A row for each parameter, per standard error. */
  const slopesAt = (theta: Vector, here: Vector) =>
    steps.map((step, k) =>
      step ? phi(theta.with(k, theta[k] + step)).map((own, l) => (own - here[l]) / STEP) : here,
    );
  const atTop = phi(top);
  const topSlopes = slopesAt(top, atTop);
  const { lower, upper } = roughObjectiveOf(likelihood);
  const errors = steps.map((step) => step / STEP);

  return (j, { theta, logLik }) => {
    // One that is on a limit at either point is taken as known.
    const others = estimated.filter((k) => k !== j && lower[k] < theta[k] && theta[k] < upper[k]);
    if (!estimated.includes(j) || others.length === 0) return undefined;
    const all = [...others, j];
    const held = holding(likelihood, new Map([[j, likelihood.parameters[j].link.value(theta[j])]]));
    const curvature = curvatureAt(roughObjectiveOf(held), theta, others);
    const there = curvature && cholesky(curvature);
    if (!there) return undefined;
    const information = part(
      inverted(part(covariance, estimated)),
      all.map((k) => estimated.indexOf(k)),
    );
    const logRatio = logDeterminant(positiveCholesky(information)) - logDeterminant(there);

    const here = phi(theta);
    const moved = slopesAt(theta, here).with(j, plus(atTop, here, -1));
    const q =
      (determinant(part(moved, all)) / determinant(part(topSlopes, all))) *
      errors[j] *
      Math.exp(logRatio / 2);
    const r = Math.sqrt(2 * (fitted.logLik - logLik));
    const correction = Math.log((Math.sign(top[j] - theta[j]) * q) / r) / r;
    return Math.abs(correction) < LARGEST_CORRECTION ? correction : undefined;
  };
}
