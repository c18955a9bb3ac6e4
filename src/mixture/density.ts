/** A model's density in plain code: for contours, for rows with missing cells, and to test the kernel. */
import { tailOf } from '../families/family.ts';
import { familyOf } from '../families/registry.ts';
import { logSumExp, sum } from '../numerics/vector.ts';
import { geometryOf, positionOf } from './geometry.ts';
import type { Component, MixtureModel } from './types.ts';

/** Both take one value for each of the marginal's columns, and give one number per component. */
export interface Marginal {
  /** Without the weights. */
  logDensities(y: ArrayLike<number>): Float64Array;
  posteriors(y: ArrayLike<number>): Float64Array;
}

/** A marginal takes the chosen entries of μ, δ and Σ, and keeps the tail parameters. */
function restricted(component: Component, columns: number[]): Component {
  const pick = <T>(entries: T[]): T[] => columns.map((j) => entries[j]);
  return {
    ...component,
    location: pick(component.location),
    scale: pick(component.scale).map(pick),
    skewness: component.skewness && pick(component.skewness),
  };
}

export function marginal(model: MixtureModel, columns: number[]): Marginal {
  const family = familyOf(model.family);
  const parts = model.components.map((component) => ({
    geometry: geometryOf(restricted(component, columns)),
    tail: tailOf(family, component),
    logWeight: Math.log(component.weight),
  }));

  function logDensities(y: ArrayLike<number>): Float64Array {
    const result = new Float64Array(parts.length);
    const point = columns.map((_, j) => (family.onLogScale ? Math.log(y[j]) : y[j]));
    const logJacobian = family.onLogScale ? -sum(point) : 0;
    if (!Number.isFinite(logJacobian)) return result.fill(Number.NEGATIVE_INFINITY);
    for (const [g, { geometry, tail }] of parts.entries()) {
      const standard = family.logDensity(positionOf(geometry, point), tail, model.columns.length);
      result[g] = standard - geometry.logDeterminant / 2 + logJacobian;
    }
    return result;
  }

  function posteriors(y: ArrayLike<number>): Float64Array {
    const joint = logDensities(y).map((logDensity, g) => logDensity + parts[g].logWeight);
    const total = logSumExp(joint);
    return joint.map((value) => Math.exp(value - total));
  }

  return { logDensities, posteriors };
}
