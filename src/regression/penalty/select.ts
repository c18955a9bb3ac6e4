/**
 * Maximises ℓ(θ) − n·Σ p(sⱼ|θⱼ|; τⱼ) by proximal Newton steps from the unpenalised fit θ̂, where sⱼ
 * standardises a coefficient and τⱼ = τ/(sⱼ|θ̂ⱼ|).
 */
import { criteriaOf } from '../../inference/fit.ts';
import type { OnProgress } from '../../inference/job.ts';
import { freeCount, type Likelihood, objectiveOf } from '../../inference/likelihood.ts';
import { applied, type Matrix, madePositive, part } from '../../numerics/matrix.ts';
import { curvatureAt, freeAt } from '../../numerics/optimisation/optimise.ts';
import { weightedLasso } from '../../numerics/optimisation/weighted-lasso.ts';
import { evenlySpaced } from '../../numerics/statistics.ts';
import { clamp, dot, plus, sum, type Vector } from '../../numerics/vector.ts';
import type { Penalty } from './penalties.ts';

const MOST_ITERATIONS = 400;
/** The Hessian is dear, and serves for this many steps. */
const REUSED = 6;
const GRID_POINTS = 30;

export interface Selection extends ReturnType<typeof criteriaOf> {
  tuning: number;
  theta: Vector;
  penalisedLogLik: number;
  /** The places of the coefficients that are zero. */
  dropped: number[];
  converged: boolean;
}

/** Intercepts, shapes, fixed values and the parameters of a nonlinear curve are left alone. */
export const penalisedIn = ({ parameters }: Likelihood): number[] =>
  [...parameters.keys()].filter((j) => parameters[j].spread && parameters[j].fixed === undefined);

/** `full` is the unpenalised fit, and `factors` holds each sⱼ. The result fits at any tuning value. */
export function selector(
  model: Likelihood,
  full: Vector,
  factors: Vector,
  rows: number,
  penalty: Penalty,
) {
  const objective = objectiveOf(model);
  const { lower, upper, reach } = objective;
  const places = penalisedIn(model);
  const sizes = factors.map((factor, j) => (places.includes(j) ? factor : 0));
  const varying = [...full.keys()].filter((j) => lower[j] < upper[j]);
  const hessianAt = (theta: Vector): Matrix =>
    curvatureAt(objective, theta, varying) ?? part(objective.metric(theta), varying);
  const first = hessianAt(full);

  return (tuning: number): Selection => {
    const each = (of: Penalty['value'], theta: Vector) =>
      sizes.map(
        (s, j) =>
          s && rows * of(s * Math.abs(theta[j]), tuning / Math.max(s * Math.abs(full[j]), 1e-100)),
      );
    const heightAt = (theta: Vector) => objective.value(theta) - sum(each(penalty.value, theta));
    let theta = full;
    let height = heightAt(full);
    let hessian = first;
    let converged = false;

    for (let iteration = 1; iteration <= MOST_ITERATIONS && !converged; iteration++) {
      if (iteration % REUSED === 0) hessian = hessianAt(theta);
      const gradient = objective.gradient(theta);
      const weights = each(penalty.slope, theta).map((slope, j) => slope * sizes[j]);
      // Zeros that their penalty holds are left out, so that they cannot spoil the curvature of the rest.
      const free = freeAt(objective, theta, gradient).filter(
        (j) => theta[j] !== 0 || Math.abs(gradient[j]) > weights[j],
      );
      const own = (values: Vector) => free.map((j) => values[j]);
      const curvature = madePositive(
        part(
          hessian,
          free.map((j) => varying.indexOf(j)),
        ),
        1e-10,
      );
      const move = plus(
        weightedLasso(curvature, own(gradient), own(theta), own(weights)),
        own(theta),
        -1,
      );
      const promised = dot(move, applied(curvature, move));
      const direction = theta.map((_, j) => move[free.indexOf(j)] ?? 0);

      let length = Math.min(1, ...direction.map((size, j) => reach[j] / Math.abs(size)));
      let hasGained = false;
      for (let tries = 0; tries < 30 && !hasGained; tries++, length /= 2) {
        const next = plus(theta, direction, length).map((value, j) =>
          clamp(value, lower[j], upper[j]),
        );
        const reached = heightAt(next);
        hasGained = reached > height && reached < Infinity;
        if (hasGained) [theta, height] = [next, reached];
      }
      converged = promised < (hasGained ? 1e-12 : 1e-5);
      if (!hasGained) {
        // A stale Hessian may be to blame, so go on to the iteration that renews it.
        if (iteration % REUSED === 0) break;
        iteration += REUSED - 1 - (iteration % REUSED);
      }
    }
    const dropped = places.filter((j) => theta[j] === 0);
    return {
      ...criteriaOf(objective.value(theta), freeCount(model) - dropped.length, rows),
      tuning,
      theta,
      penalisedLogLik: height,
      dropped,
      converged,
    };
  };
}

/**
 * Fits in ascending order of τ. A coefficient with Wald statistic z leaves near τ = z²/n, so the grid runs from
 * z² = 0.02 to 10n, and stops once nothing is left to drop.
 */
export function pathOf(
  select: (tuning: number) => Selection,
  candidates: number,
  rows: number,
  onProgress?: OnProgress,
): Selection[] {
  const path: Selection[] = [];
  for (const log of evenlySpaced(Math.log(0.02 / rows), Math.log(10), GRID_POINTS)) {
    onProgress?.(path.length / GRID_POINTS);
    const fit = select(Number(Math.exp(log).toPrecision(3)));
    path.push(fit);
    if (fit.dropped.length === candidates) break;
  }
  return path;
}

/** A fit that converged is preferred to any that did not. */
export const bestByBic = (path: Selection[]): Selection =>
  path.toSorted((a, b) => Number(b.converged) - Number(a.converged) || a.bic - b.bic)[0];
