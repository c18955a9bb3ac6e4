/**
 * Fitting common factors, in two cycles. The first does not take the factors for hidden, and updates the
 * weights, ξ and ζ from the rows' projections. The second updates each Ω from the moments of U, and with
 * N = Σ y·E[WU]' and D = Σ E[WUU'] over all components,
 *
 *   Λ = N·D⁻¹        Ψ_j = (Σ e1·y_j² − Λ_j·N_j)/n.
 *
 * The components are an ordinary mixture in the space of the factors, which supplies their coordinates.
 */

import { exp, log } from '../../numerics/elementary.ts';
import {
  added,
  applied,
  cholesky,
  inverseFromCholesky,
  type Matrix,
  plusOuter,
  scaled,
  symmetrised,
} from '../../numerics/matrix.ts';
import { dot, plus, sum, type Vector } from '../../numerics/vector.ts';
import { mixtureAt, slopeAt } from '../em/coordinates.ts';
import { feasible } from '../em/feasible.ts';
import { EMPTY, maximiseComponent } from '../em/m-step.ts';
import type { Method } from '../em/method.ts';
import { inOwnSpace } from '../em/problem.ts';
import type { Sums, Working } from '../em/sums.ts';
import { skewnessOf } from '../model/geometry.ts';
import type { Factors } from '../model/parameters.ts';
import { variation } from '../search/variations.ts';
import { projectorOf } from './geometry.ts';
import { factorStart } from './start.ts';

/** As a share of a column's variance. */
const LEAST_NOISE = 1e-6;

function factorsOf([{ factors }]: Working[]): Factors {
  if (!factors) throw new Error('These components have no factors.');
  return factors;
}

const sharing = (components: Working[], factors: Factors): Working[] =>
  components.map((component) => ({ ...component, factors }));

/** N, D, Σ e1·y² and n. */
function pooled(components: Working[], sums: Sums[]) {
  const seconds = sums.map(({ s1, a, c }, g) => {
    const { location } = components[g];
    return plusOuter(plusOuter(symmetrised(c), 2, location, a), s1, location);
  });
  const parts = sums.flatMap(({ factors }) => factors ?? []);
  return {
    cross: parts.map(({ cross }) => cross).reduce((total, own) => added(total, own)),
    second: seconds.reduce((total, own) => added(total, own)),
    squares: parts.map(({ squares }) => squares).reduce((total, own) => plus(total, own)),
    rows: sum(sums.map(({ n }) => n)),
  };
}

function nextFactors(
  old: Factors,
  { cross, second, squares, rows }: ReturnType<typeof pooled>,
): Factors {
  const lower = cholesky(second);
  if (!lower) return old;
  const inverse = inverseFromCholesky(lower);
  const loadings = cross.map((row) => applied(inverse, row));
  const noise = squares.map((total, j) =>
    Math.max((total - dot(loadings[j], cross[j])) / rows, LEAST_NOISE),
  );
  return { ...old, loadings, noise };
}

function firstCycle(components: Working[], sums: Sums[]): Working[] {
  return components.map((old, g) => {
    const { n, s1, s3, factors } = sums[g];
    // With ν + p very large, V hardly varies, and ζ cannot be told from ξ.
    if (!factors || (old.skewness && !(s1 * s3 > n * n)))
      return { ...old, weight: Math.max(n, EMPTY) };
    return {
      ...maximiseComponent(old, { ...sums[g], a: factors.a, b: factors.b }),
      scale: old.scale,
    };
  });
}

function nextScale(component: Working, { n, s3, b, c }: Sums): Matrix {
  if (n < EMPTY) return component.scale;
  const skewness = skewnessOf(component);
  return scaled(plusOuter(plusOuter(symmetrised(c), -2, skewness, b), s3, skewness), 1 / n);
}

const coordinatesOf = ({ loadings, noise }: Factors): Vector =>
  loadings.flat().concat(noise.map(log));

export const commonFactors: Method = {
  start: factorStart,

  vary(problem, components, rows, index) {
    const factors = factorsOf(components);
    const projector = projectorOf(factors);
    if (!projector) return components;
    const scores = rows.map((row) => projector.project(row).scores);
    return sharing(variation(inOwnSpace(problem), components, scores, index), factors);
  },

  maximise(problem, components, sums, turn) {
    if (turn % 2 === 1) return feasible(inOwnSpace(problem), firstCycle(components, sums));
    const rescaled = components.map((component, g) => ({
      ...component,
      scale: nextScale(component, sums[g]),
    }));
    const factors = nextFactors(factorsOf(components), pooled(components, sums));
    return sharing(feasible(inOwnSpace(problem), rescaled), factors);
  },

  slope(problem, components, sums) {
    const own = inOwnSpace(problem);
    const both = firstCycle(components, sums).map((moved, g) => ({
      ...moved,
      scale: nextScale(components[g], sums[g]),
    }));
    const even = sums.map((one) => ({ ...one, c: symmetrised(one.c) }));
    const maximum = {
      components: feasible(own, both),
      unconstrained: both.map(({ scale }) => scale),
    };
    const slope = slopeAt(own, components, even, maximum, problem.frame.columns.length);
    if (!slope) return undefined;

    const factors = factorsOf(components);
    const { loadings, noise } = factors;
    const totals = pooled(components, sums);
    const next = nextFactors(factors, totals);
    const unexplained = loadings.map((row, j) =>
      plus(totals.cross[j], applied(totals.second, row), -1),
    );
    const noiseSlopes = noise.map((variance, j) => {
      const squares = totals.squares[j] - dot(loadings[j], plus(totals.cross[j], unexplained[j]));
      // Noise that is pressed against its floor has no slope to follow.
      return next.noise[j] === variance ? 0 : (squares / variance - totals.rows) / 2;
    });
    const point = coordinatesOf(factors);
    return {
      point: slope.point.concat(point),
      gradient: slope.gradient.concat(
        unexplained.flatMap((row, j) => row.map((entry) => entry / noise[j])),
        noiseSlopes,
      ),
      step: slope.step.concat(plus(coordinatesOf(next), point, -1)),
    };
  },

  at(problem, point, near) {
    const { centre } = factorsOf(near);
    const p = centre.length;
    const q = near[0].location.length;
    const first = point.length - p * (q + 1);
    return sharing(mixtureAt(inOwnSpace(problem), point, near), {
      centre,
      loadings: centre.map((_, j) => point.slice(first + j * q, first + (j + 1) * q)),
      noise: point.slice(-p).map((value) => Math.max(exp(value), LEAST_NOISE)),
    });
  },
};
