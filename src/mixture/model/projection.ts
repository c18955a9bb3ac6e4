/** A model as it is seen along a few linear combinations of its columns. */
import { familyOf } from '../../families/registry.ts';
import {
  added,
  applied,
  type Matrix,
  symmetrised,
  timesTransposed,
  transposed,
} from '../../numerics/matrix.ts';
import { plus, tabulate, type Vector } from '../../numerics/vector.ts';
import { marginalModel } from './density.ts';
import type { Component, Factors, MixtureModel } from './parameters.ts';

/** The value offset + weights·y of a row y. */
export interface Combination {
  weights: Vector;
  offset: number;
}

/** A sum of lognormal columns is in no family of ours. */
export const canProject = ({ family }: MixtureModel) => !familyOf(family).onLogScale;

/** Y = μ + δ·T + N(0, Σ)/√W gives AY + b = (Aμ + b) + Aδ·T + N(0, AΣA')/√W, with T and W as they were. */
function mapped(component: Component, map: Matrix, offsets: Vector): Component {
  const { location, scale, skewness, directions } = component;
  return {
    ...component,
    location: plus(applied(map, location), offsets),
    scale: symmetrised(timesTransposed(map, timesTransposed(map, scale))),
    skewness: skewness && applied(map, skewness),
    directions: directions?.map((delta) => applied(map, delta)),
  };
}

/** The factors are mapped by AΛ, and the noise adds AΨA'. */
function throughFactors(components: Component[], factors: Factors, map: Matrix, offsets: Vector) {
  const ofFactors = timesTransposed(map, transposed(factors.loadings));
  const centre = plus(applied(map, factors.centre), offsets);
  const weighted = map.map((row) => row.map((weight, j) => weight * factors.noise[j]));
  const noise = symmetrised(timesTransposed(weighted, map));
  return components.map((component) => {
    const seen = mapped(component, ofFactors, centre);
    return { ...seen, scale: added(seen.scale, noise) };
  });
}

/** Adds inert columns up to `size`. */
function padded(component: Component, size: number): Component {
  const { location, scale, skewness, directions } = component;
  const pad = (entries: Vector) => tabulate(size, (j) => entries[j] ?? 0);
  return {
    ...component,
    location: pad(location),
    scale: tabulate(size, (i) => tabulate(size, (j) => scale[i]?.[j] ?? Number(i === j))),
    skewness: skewness && pad(skewness),
    directions: directions?.map(pad),
  };
}

/**
 * A model whose first columns have the law of these independent combinations. Any further columns mean
 * nothing: they keep the dimension, on which the skew-Laplace's law of W depends.
 */
export function projectedModel(model: MixtureModel, combinations: Combination[]): MixtureModel {
  const { components, factors, columns } = model;
  const map = combinations.map(({ weights }) => weights);
  const offsets = combinations.map(({ offset }) => offset);
  const size = factors ? map.length : columns.length;
  return {
    family: marginalModel(model, [0]).family,
    structure: 'VVV',
    columns: tabulate(size, String),
    components: factors
      ? throughFactors(components, factors, map, offsets)
      : components.map((component) => padded(mapped(component, map, offsets), size)),
  };
}
