/** Any invertible map of the factors gives the same likelihood. This picks one, so that fits can be read. */
import {
  applied,
  eigen,
  invertLower,
  type Matrix,
  plusOuter,
  positiveCholesky,
  symmetrised,
  timesTransposed,
  transposed,
  weightedSum,
} from '../../numerics/matrix.ts';
import { indexOfMax, plus, times } from '../../numerics/vector.ts';
import { skewnessOf } from '../model/geometry.ts';
import type { Component, Factors } from '../model/parameters.ts';

function mapped(component: Component, map: Matrix): Component {
  const { location, scale, skewness } = component;
  return {
    ...component,
    location: applied(map, location),
    scale: symmetrised(timesTransposed(map, timesTransposed(map, scale))),
    ...(skewness && { skewness: applied(map, skewness) }),
  };
}

/** Orthonormal loadings, in falling order of the factors' spread, each with its largest entry positive. */
export function normalised(components: Component[], factors: Factors) {
  const columns = transposed(factors.loadings);
  const lower = positiveCholesky(timesTransposed(columns, columns));
  const basis = timesTransposed(factors.loadings, invertLower(lower));
  const upright = components.map((component) => mapped(component, transposed(lower)));

  const spread = weightedSum(
    upright.map((one) => plusOuter(one.scale, 1, plus(one.location, skewnessOf(one)))),
    upright.map(({ weight }) => weight),
  );
  const rotation = eigen(spread)
    .axes.toReversed()
    .map((axis) => {
      const entries = applied(basis, axis);
      return times(axis, Math.sign(entries[indexOfMax(entries.map(Math.abs))]));
    });
  return {
    components: upright.map((component) => mapped(component, rotation)),
    factors: { ...factors, loadings: timesTransposed(basis, rotation) },
  };
}
