/**
 * The mixture as one unconstrained vector, in which EM is accelerated. For each component:
 * log weight, μ, δ, the Cholesky factor of Σ with its diagonal in logs, and log tail parameters.
 */
import { type Family, type TailMeans, tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import type { ComponentSums } from '../../kernels/kernel.ts';
import { exp, log } from '../../numerics/elementary.ts';
import {
  added,
  applied,
  cholesky,
  invertLower,
  type Matrix,
  plusOuter,
  timesTransposed,
  transposed,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import type { Slope } from '../../numerics/optimisation/quasi-newton.ts';
import { clamp, plus, sum, type Vector } from '../../numerics/vector.ts';
import { skewnessOf } from '../model/geometry.ts';
import type { Component } from '../model/parameters.ts';
import { feasible, feasibleTail } from './feasible.ts';
import { EMPTY, type Maximum, tailMeans } from './m-step.ts';
import type { Problem } from './problem.ts';

/** All but the tail parameters. */
function bodyCoordinates({ weight, location, skewness = [] }: Component, lower: Matrix): Vector {
  const point = [log(weight), ...location, ...skewness];
  for (const [i, row] of lower.entries()) {
    for (let j = 0; j < i; j++) point.push(row[j]);
    point.push(log(row[i]));
  }
  return point;
}

/** The nearest feasible mixture to a point. `near` gives the shapes, and a place to set out from. */
export function mixtureAt(problem: Problem, point: Vector, near: Component[]): Component[] {
  const family = familyOf(problem.family);
  const p = problem.frame.columns.length;
  let at = 0;
  const take = (count: number): Vector => {
    at += count;
    return point.slice(at - count, at);
  };
  const components = near.map(() => {
    const component: Component = { weight: exp(point[at++]), location: take(p), scale: [] };
    if (family.skewed) component.skewness = take(p);
    const lower = zeroMatrix(p);
    for (const [i, row] of lower.entries()) {
      for (let j = 0; j < i; j++) row[j] = point[at++];
      row[i] = exp(point[at++]);
    }
    component.scale = timesTransposed(lower, lower);
    return Object.assign(
      component,
      feasibleTail(family, problem, take(family.tail?.parameters.length ?? 0).map(exp)),
    );
  });
  return feasible(problem, components, near);
}

/**
 * The gradient, by Fisher's identity. With K = Σ⁻¹ and S the scatter about the present μ and δ:
 * K(a − s2·δ) for μ, K(b − s3·δ) for δ, and K(S − nΣ)K·L for the Cholesky factor L.
 * `forbidden` is the part of S/n that the structure or the floor would take away, so it is left out.
 */
function bodyGradient(
  component: Component,
  lower: Matrix,
  sums: ComponentSums,
  forbidden: Matrix,
  rows: number,
): Vector {
  const { n, s2, s3, a, b, c } = sums;
  const inverse = invertLower(lower);
  const inverseColumns = transposed(inverse);
  const precisionTimes = (v: Vector): Vector => applied(inverseColumns, applied(inverse, v));
  const skewness = skewnessOf(component);

  const gradient = [
    n - rows * component.weight,
    ...precisionTimes(component.skewness ? plus(a, skewness, -s2) : a),
  ];
  let scatter = c;
  if (component.skewness) {
    gradient.push(...precisionTimes(plus(b, skewness, -s3)));
    scatter = plusOuter(plusOuter(c, -2, skewness, b), s3, skewness);
  }

  const excess = added(scatter, added(component.scale, forbidden), -n);
  const whitened = timesTransposed(inverse, timesTransposed(inverse, excess));
  const slopes = timesTransposed(inverseColumns, whitened);
  for (const [i, row] of slopes.entries()) {
    for (let j = 0; j < i; j++) gradient.push(row[j]);
    gradient.push(row[i] * lower[i][i]);
  }
  return gradient;
}

/** EM moves a tail parameter very slowly, so its step is one of Fisher scoring instead. */
function tailSlope(
  family: Family,
  problem: Problem,
  component: Component,
  means: TailMeans,
  n: number,
  p: number,
): Slope {
  const tail = tailOf(family, component);
  const point = tail.map(log);
  if (!family.tail) return { point, gradient: [], step: [] };

  const score = family.tail.score(means, tail, p).map((value) => value || 0);
  const information = family.tail.information(tail, p);
  const scored = tail.map(
    (value, i) => value * exp(clamp(score[i] / (value * information[i]), -0.7, 0.7)),
  );
  const step = tailOf(family, feasibleTail(family, problem, scored)).map((value, i) =>
    log(value / tail[i]),
  );
  // A parameter that is fixed, or pressed against a limit, has no slope to follow.
  const gradient = step.map((size, i) => (size === 0 ? 0 : n * score[i] * tail[i]));
  return { point, gradient, step };
}

/** Where a mixture is, which way is up, and where EM would go. Undefined if a Σ is singular. */
export function slopeAt(
  problem: Problem,
  components: Component[],
  sums: ComponentSums[],
  maximum: Maximum,
  dimension = problem.frame.columns.length,
): Slope | undefined {
  const family = familyOf(problem.family);
  const rows = sum(sums.map(({ n }) => n));
  const means = tailMeans(family, problem, sums);
  const slope: Slope = { point: [], gradient: [], step: [] };

  for (const [g, component] of components.entries()) {
    const next = maximum.components[g];
    const lower = cholesky(component.scale);
    const nextLower = cholesky(next.scale);
    if (!lower || !nextLower) return undefined;

    const point = bodyCoordinates(component, lower);
    const forbidden = added(maximum.unconstrained[g], next.scale, -1);
    const gradient =
      sums[g].n < EMPTY
        ? point.map(() => 0)
        : bodyGradient(component, lower, sums[g], forbidden, rows);
    const tail = tailSlope(family, problem, component, means[g], sums[g].n, dimension);
    slope.point.push(...point, ...tail.point);
    slope.gradient.push(...gradient, ...tail.gradient);
    slope.step.push(...plus(bodyCoordinates(next, nextLower), point, -1), ...tail.step);
  }
  return slope;
}
