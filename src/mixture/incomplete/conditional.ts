/**
 * The E-step for a normal or skew-normal row with missing or censored cells (Correia 2026). The row and its
 * shift T are normal, with covariance [Σ + δδ', δ; δ', 1], within T > 0. So:
 *
 * 1. condition on the exact cells;
 * 2. find the probability, mean and covariance of the censored cells and T within their box;
 * 3. regress the missing cells on those.
 */

import { boxMoments } from '../../numerics/distributions/truncated-normal.ts';
import { log } from '../../numerics/elementary.ts';
import type { LatticeSize } from '../../numerics/integration/lattice.ts';
import {
  added,
  applied,
  cholesky,
  inverseFromCholesky,
  invertLower,
  logDeterminant,
  part,
  timesTransposed,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { LOG_TWO_PI } from '../../numerics/special.ts';
import { addTo, dot, plus, sum, type Vector, zeros } from '../../numerics/vector.ts';
import type { RowView } from '../em/plain-e-step.ts';
import { addOuter } from '../em/sums.ts';
import { totalScale } from '../model/geometry.ts';
import type { Component } from '../model/parameters.ts';
import { type Hole, isCensored } from './holes.ts';

/** All that rows with the same kinds of holes in the same places share. Index p stands for T. */
function factorise(component: Component, holes: Hole[]) {
  const { location, skewness } = component;
  const p = location.length;
  const joint = skewness
    ? [...totalScale(component).map((row, i) => [...row, skewness[i]]), [...skewness, 1]]
    : component.scale;
  const exact = [...location.keys()].filter((j) => holes.every(({ column }) => column !== j));
  const boxed = [...holes.filter(isCensored).map(({ column }) => column), ...(skewness ? [p] : [])];
  const hidden = [
    ...boxed,
    ...holes.filter((hole) => !isCensored(hole)).map(({ column }) => column),
  ];

  const lower = cholesky(part(joint, exact, exact));
  if (!lower) return undefined;
  const whitening = invertLower(lower);
  const slopes = timesTransposed(part(joint, hidden, exact), whitening);
  const given = added(part(joint, hidden, hidden), timesTransposed(slopes, slopes), -1);
  const factor = cholesky(given.slice(0, boxed.length).map((row) => row.slice(0, boxed.length)));
  if (!factor) return undefined;

  const onBoxed = given.map((row) => row.slice(0, boxed.length));
  const gain = boxed.length > 0 ? timesTransposed(onBoxed, inverseFromCholesky(factor)) : onBoxed;
  return {
    exact,
    hidden,
    whitening,
    slopes,
    factor,
    gain,
    leftOver: added(given, timesTransposed(gain, onBoxed), -1),
    logConstant:
      (skewness ? Math.LN2 : 0) - (exact.length * LOG_TWO_PI + logDeterminant(lower)) / 2,
  };
}

const NO_BOX = { logProbability: 0, mean: [], covariance: zeroMatrix(0) };

const UNSEEN: RowView = {
  logJoint: Number.NaN,
  distance: Number.NaN,
  projection: 0,
  addTo() {},
  latent: () => [],
};

/** The hidden variables that it reports are the row's cells, and then T if the component is skewed. */
export function conditionalViewer(
  component: Component,
  size: LatticeSize,
): (y: Vector, holes: Hole[]) => RowView {
  const { location, skewness, weight } = component;
  const p = location.length;
  const patterns = new Map<string, ReturnType<typeof factorise>>();

  return (y, holes) => {
    const key = holes.map((hole) => (isCensored(hole) ? hole.column : ~hole.column)).join();
    if (!patterns.has(key)) patterns.set(key, factorise(component, holes));
    const pattern = patterns.get(key);
    if (!pattern) return UNSEEN;
    const { exact, hidden, factor, gain } = pattern;

    const whitened = applied(
      pattern.whitening,
      exact.map((j) => y[j] - location[j]),
    );
    const centres = applied(pattern.slopes, whitened);
    const censored = holes.filter(isCensored);
    const box = {
      mean: centres.slice(0, factor.length),
      factor,
      lower: [...censored.map(({ column, lower }) => lower - location[column]), 0],
      upper: [...censored.map(({ column, upper }) => upper - location[column]), Infinity],
    };
    // The lattice's shift comes from the row itself, so it is the same on any worker and in every pass.
    const inside =
      factor.length > 0
        ? boxMoments(box, size, 1000 * Math.abs(sum(exact.map((j) => y[j]))))
        : NO_BOX;

    /** E[(y − μ, T)]. */
    function expected(): Vector {
      const means = plus(centres, applied(gain, plus(inside.mean, box.mean, -1)));
      const all = zeros(p + 1);
      for (const j of exact) all[j] = y[j] - location[j];
      for (const [i, j] of hidden.entries()) all[j] = means[i];
      return all;
    }

    return {
      logJoint:
        log(weight) + pattern.logConstant - dot(whitened, whitened) / 2 + inside.logProbability,
      distance: Number.NaN,
      projection: 0,
      latent: () => plus(expected(), [...location, 0]).slice(0, skewness ? p + 1 : p),
      addTo(sums, z) {
        const all = expected();
        const x = all.slice(0, p);
        const shift = all[p];
        sums.n += z;
        sums.s1 += z;
        sums.s2 += z * shift;
        sums.s3 += z * shift * shift;
        addTo(sums.a, x, z);
        addTo(sums.b, x, z * shift);
        addOuter(sums.c, z, x);

        const spread = timesTransposed(gain, inside.covariance);
        for (const [i, row] of hidden.entries()) {
          for (const [k, column] of hidden.entries()) {
            const covariance = z * (pattern.leftOver[i][k] + dot(spread[i], gain[k]));
            if (row < p && column < p) sums.c[row][column] += covariance;
            else if (row < p) sums.b[row] += covariance;
            else if (column === p) sums.s3 += covariance;
          }
        }
      },
    };
  };
}
