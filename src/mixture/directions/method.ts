/**
 * Fitting several directions of skew. With x = y − μ_old and the sums of ../em/sums.ts, a free Δ is the
 * regression of x on (1, U):
 *
 *   [μ − μ_old, Δ] = [a, b]·[s1, s2'; s2, s3]⁻¹
 *
 * A diagonal one follows μ: δ = (Σ⁻¹ ∘ s3)⁻¹·diag(Σ⁻¹·Σz(y − μ)E[WU]'), at the old Σ. Once ΔU is taken from
 * each row the rest is a t mixture, which supplies the coordinates of the weights, μ, Σ and ν.
 */
import { familyOf } from '../../families/registry.ts';
import {
  applied,
  cholesky,
  diagonalMatrix,
  inverseFromCholesky,
  inverted,
  type Matrix,
  plusOuter,
  scaled,
  transposed,
} from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { dot, plus, times, type Vector } from '../../numerics/vector.ts';
import { mixtureAt, slopeAt } from '../em/coordinates.ts';
import { feasible } from '../em/feasible.ts';
import { EMPTY, type Maximum } from '../em/m-step.ts';
import type { Method } from '../em/method.ts';
import type { Problem } from '../em/problem.ts';
import type { Sums } from '../em/sums.ts';
import type { Component } from '../model/parameters.ts';
import { freshStart } from '../search/starts.ts';
import { variation } from '../search/variations.ts';
import { withDirections } from './start.ts';

type Shifts = NonNullable<Sums['shifts']>;
const NO_SHIFTS: Shifts = { s2: [], s3: [], b: [] };

const isOnAxes = ({ family }: Problem) => familyOf(family).directions === 'axes';
const symmetric = (problem: Problem): Problem => ({ ...problem, family: 't' });

/** The sums of the residual x − step − ΔU. */
function residualSums(sums: Sums, directions: Vector[], step = times(sums.a, 0)) {
  const { s1, a, c, shifts: { s2, s3, b } = NO_SHIFTS } = sums;
  const columns = transposed(directions);
  const moved = b.map((own, k) => plus(own, step, -s2[k]));
  const left = moved.map((own, k) => plus(own, applied(columns, s3[k]), -1));
  const scatter = directions.reduce(
    (total, delta, k) => plusOuter(total, -1, delta, plus(moved[k], left[k])),
    plusOuter(plusOuter(c, -2, step, a), s1, step),
  );
  return { a: plus(plus(a, step, -s1), applied(columns, s2), -1), b: left, c: scatter };
}

function solved(matrix: Matrix, right: Vector[]): Vector[] | undefined {
  const lower = cholesky(matrix);
  const columns = transposed(right);
  return lower && inverseFromCholesky(lower).map((row) => applied(columns, row));
}

/** The step in μ, then the directions. */
function regression({ s1, a, shifts: { s2, s3, b } = NO_SHIFTS }: Sums): Vector[] | undefined {
  return solved([[s1, ...s2], ...s3.map((row, k) => [s2[k], ...row])], [a, ...b]);
}

function regressionOnAxes({ scale, directions = [] }: Component, sums: Sums): Vector[] | undefined {
  const { s1, a, shifts: { s2, s3, b } = NO_SHIFTS } = sums;
  const step = times(plus(a, applied(transposed(directions), s2), -1), 1 / s1);
  const precision = inverted(scale);
  const lengths = solved(
    precision.map((row, i) => row.map((entry, j) => entry * s3[i][j])),
    b.map((own, k) => [dot(precision[k], plus(own, step, -s2[k]))]),
  );
  return lengths && [step, ...diagonalMatrix(lengths.flat())];
}

function maximum(problem: Problem, components: Component[], sums: Sums[]): Maximum {
  const free = components.map((old, g): Component => {
    const { n } = sums[g];
    if (n < EMPTY) return { ...old, weight: EMPTY };
    const found = isOnAxes(problem) ? regressionOnAxes(old, sums[g]) : regression(sums[g]);
    if (!found) return { ...old, weight: n };
    const [step, ...directions] = found;
    const scale = scaled(residualSums(sums[g], directions, step).c, 1 / n);
    return { ...old, weight: n, location: plus(old.location, step), directions, scale };
  });
  return {
    components: feasible(problem, free, components),
    unconstrained: free.map(({ scale }) => scale),
  };
}

/** The entries of Δ that are free. */
function entries(problem: Problem, directions: Vector[] = []): Vector {
  return isOnAxes(problem) ? directions.map((delta, k) => delta[k]) : directions.flat();
}

export const severalDirections: Method = {
  start(problem, rows, index) {
    return withDirections(
      problem,
      freshStart(problem, rows, index),
      createRandom(problem.seed, index, 2),
    );
  },

  vary(problem, components, rows, index) {
    const varied = variation(problem, components, rows, index);
    return withDirections(problem, varied, createRandom(problem.seed, index, 3));
  },

  maximise: (problem, components, sums) => maximum(problem, components, sums).components,

  slope(problem, components, sums) {
    const next = maximum(problem, components, sums);
    const residuals = components.map(({ directions = [] }, g) => residualSums(sums[g], directions));
    const asT = sums.map((own, g) => ({ ...own, a: residuals[g].a, c: residuals[g].c }));
    const slope = slopeAt(symmetric(problem), components, asT, next);
    if (!slope) return undefined;
    for (const [g, { scale, directions }] of components.entries()) {
      const precision = inverted(scale);
      const point = entries(problem, directions);
      slope.point.push(...point);
      slope.gradient.push(
        ...entries(
          problem,
          residuals[g].b.map((own) => applied(precision, own)),
        ),
      );
      slope.step.push(...plus(entries(problem, next.components[g].directions), point, -1));
    }
    return slope;
  },

  at(problem, point, near) {
    const size = entries(problem, near[0].directions).length;
    const p = near[0].location.length;
    return mixtureAt(symmetric(problem), point, near).map((component, g) => {
      const first = point.length - (near.length - g) * size;
      const own = point.slice(first, first + size);
      const directions = isOnAxes(problem)
        ? diagonalMatrix(own)
        : near[g].directions?.map((_, k) => own.slice(k * p, (k + 1) * p));
      return { ...component, directions };
    });
  },
};
