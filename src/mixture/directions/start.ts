/** Gives a start that has one direction of skew the others, keeping its mean and covariance. */
import { HALF_NORMAL_MEAN, HALF_NORMAL_VARIANCE } from '../../families/half-normal.ts';
import { familyOf } from '../../families/registry.ts';
import {
  applied,
  cholesky,
  diagonalMatrix,
  diagonalOf,
  eigen,
  plusOuter,
  rescaled,
  solveLower,
} from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { dot, plus, times, type Vector } from '../../numerics/vector.ts';
import { feasible } from '../em/feasible.ts';
import { directionCount, type Problem } from '../em/problem.ts';
import { cloudOfComponent } from '../model/moment-matching.ts';
import type { Component } from '../model/parameters.ts';
import type { Cloud } from '../search/partitions.ts';

/** The share of the variance along a new direction that its shift gets. */
const SHARE = 0.5;

/** Along each column, the way that δ leans, and short enough for Σ to stay positive definite. */
function alongAxes({ covariance }: Cloud, lean: Vector): Vector[] {
  const deviations = diagonalOf(covariance).map(Math.sqrt);
  const [least] = eigen(
    rescaled(
      covariance,
      deviations.map((size) => 1 / size),
    ),
  ).values;
  const length = Math.sqrt((SHARE * Math.max(least, 1e-6)) / HALF_NORMAL_VARIANCE);
  return diagonalMatrix(deviations.map((size, j) => (lean[j] < 0 ? -size : size) * length));
}

/** δ, then random directions at right angles to it once whitened. EM would keep equal ones equal. */
function besideLean({ covariance }: Cloud, lean: Vector, count: number, random: Random): Vector[] {
  const lower = cholesky(covariance) ?? covariance;
  const whitened = [solveLower(lower, lean)];
  while (whitened.length < count) {
    const fresh = whitened.reduce(
      (rest, other) => plus(rest, other, -dot(rest, other) / dot(other, other)),
      lean.map(random.normal),
    );
    whitened.push(times(fresh, Math.sqrt(SHARE / (HALF_NORMAL_VARIANCE * dot(fresh, fresh)))));
  }
  return whitened.map((direction) => applied(lower, direction));
}

export function withDirections(
  problem: Problem,
  components: Component[],
  random: Random,
): Component[] {
  const family = familyOf(problem.family);
  const shaped = components.map((component): Component => {
    const { weight, skewness, nu } = component;
    if (!skewness) return component;
    const cloud = cloudOfComponent(family, component);
    const directions =
      family.directions === 'axes'
        ? alongAxes(cloud, skewness)
        : besideLean(cloud, skewness, directionCount(problem), random);
    return {
      weight,
      location: directions.reduce(
        (mean, delta) => plus(mean, delta, -HALF_NORMAL_MEAN),
        cloud.mean,
      ),
      scale: directions.reduce(
        (rest, delta) => plusOuter(rest, -HALF_NORMAL_VARIANCE, delta),
        cloud.covariance,
      ),
      directions,
      nu,
    };
  });
  return feasible(problem, shaped);
}
