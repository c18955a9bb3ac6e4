/** A model's density in plain code: for contours, for rows with missing cells, and to test the kernel. */
import { cfustAt } from '../../families/cfust.ts';
import { tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import { exp, log } from '../../numerics/elementary.ts';
import { logSumExp, sum, type Vector } from '../../numerics/vector.ts';
import { expanded, projectorOf } from '../factors/geometry.ts';
import { type Geometry, geometryOf, positionOf } from './geometry.ts';
import type { Component, Factors, MixtureModel } from './parameters.ts';

/** Up to this many columns, a factor model's Σ is written out in full. */
const MOST_EXPANDED = 40;

/** Each takes one value for each of the marginal's columns. */
export interface Marginal {
  /** Without the weights. */
  logDensities(y: ArrayLike<number>): Float64Array;
  posteriors(y: ArrayLike<number>): Float64Array;
  /** The share of this component that lies closer in, over these columns. */
  outlierScore(y: Vector, component: number): number;
}

export function alphaOf(component: Component, factors: Factors | undefined): number {
  return factors
    ? (projectorOf(factors)?.within(component)?.alpha ?? 1)
    : geometryOf(component).alpha;
}

/** A marginal takes the chosen entries of μ, δ and Σ, and keeps the tail parameters. */
function restricted(component: Component, columns: number[], factors?: Factors): Component {
  if (factors) return expanded(component, factors, columns);
  const pick = <T>(entries: T[]): T[] => columns.map((j) => entries[j]);
  // A direction that is not seen in these columns drops out, and one alone is a δ.
  const seen = component.directions
    ?.map(pick)
    .filter((delta) => delta.some((entry) => entry !== 0));
  return {
    ...component,
    location: pick(component.location),
    scale: pick(component.scale).map(pick),
    skewness: seen?.length === 1 ? seen[0] : component.skewness && pick(component.skewness),
    directions: seen && seen.length > 1 ? seen : undefined,
  };
}

/** The model over a few of its columns, with no factors. */
export function marginalModel(model: MixtureModel, columns: number[]): MixtureModel {
  const { family, structure, factors } = model;
  const dense = familyOf(family).skewed ? 'hyperbolic-skew-t' : 't';
  return {
    family: factors ? dense : family,
    structure,
    columns: columns.map((j) => model.columns[j]),
    components: model.components.map((component) => restricted(component, columns, factors)),
  };
}

/** The log-density of each component over these columns. */
function componentDensities(model: MixtureModel, columns: number[]): (y: Vector) => number[] {
  const family = familyOf(model.family);
  const { factors } = model;
  const p = model.columns.length;
  const projector =
    factors && columns.length > MOST_EXPANDED
      ? projectorOf({
          centre: columns.map((j) => factors.centre[j]),
          loadings: columns.map((j) => factors.loadings[j]),
          noise: columns.map((j) => factors.noise[j]),
        })
      : undefined;

  const densities = model.components.map((component): ((y: Vector) => number) => {
    const tail = tailOf(family, component);
    const within = projector?.within(component);
    if (projector && within)
      return (y) =>
        family.logDensity(within.positionOf(projector.project(y)), tail, p) -
        within.logDeterminant / 2;
    const own = restricted(component, columns, factors);
    // Pictures need less than the lattice that fits take.
    const size = columns.length < Math.min(p, 3) ? 127 : 1021;
    const at = own.directions && cfustAt({ ...own, directions: own.directions, nu: tail[0] }, size);
    if (at) return (y) => at(y).logDensity;
    const geometry = geometryOf(own);
    return (y) => family.logDensity(positionOf(geometry, y), tail, p) - geometry.logDeterminant / 2;
  });
  return (y) => densities.map((density) => density(y));
}

export function marginal(model: MixtureModel, columns: number[]): Marginal {
  const family = familyOf(model.family);
  const densitiesAt = componentDensities(model, columns);
  const logWeights = model.components.map(({ weight }) => log(weight));

  function logDensities(y: ArrayLike<number>): Float64Array {
    const result = new Float64Array(logWeights.length);
    const point = columns.map((_, j) => (family.onLogScale ? log(y[j]) : y[j]));
    const logJacobian = family.onLogScale ? -sum(point) : 0;
    if (!Number.isFinite(logJacobian)) return result.fill(Number.NEGATIVE_INFINITY);
    for (const [g, logDensity] of densitiesAt(point).entries())
      result[g] = logDensity + logJacobian;
    return result;
  }

  function posteriors(y: ArrayLike<number>): Float64Array {
    const joint = logDensities(y).map((logDensity, g) => logDensity + logWeights[g]);
    const total = logSumExp(joint);
    return joint.map((value) => exp(value - total));
  }

  const geometries: Geometry[] = [];
  function outlierScore(y: Vector, g: number): number {
    geometries[g] ??= geometryOf(restricted(model.components[g], columns, model.factors));
    const at = positionOf(geometries[g], family.onLogScale ? y.map(log) : y);
    const tail = tailOf(family, model.components[g]);
    return family.radius.cdf(family.radius.of(at, tail), tail, columns.length, at.alpha);
  }

  return { logDensities, posteriors, outlierScore };
}
