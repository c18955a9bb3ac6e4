/** A component in the form that its density needs: the d, A and α of families/family.ts. */
import { type Family, type Position, tailOf } from '../../families/family.ts';
import type { KernelComponent, KernelMixture } from '../../kernels/kernel.ts';
import { log } from '../../numerics/elementary.ts';
import {
  applied,
  cholesky,
  invertLower,
  logDeterminant,
  type Matrix,
  plusOuter,
  solveLower,
} from '../../numerics/matrix.ts';
import { dot, plus, times, type Vector, zeros } from '../../numerics/vector.ts';
import type { Component } from './parameters.ts';

/** What turns a row into a distance and a projection. */
export interface Geometry {
  location: Vector;
  /** L⁻¹, where LL' = Ω. Whitening by Ω rather than Σ keeps d from cancelling when α is large. */
  whitening: Matrix;
  /** λ = α·L⁻¹δ. */
  slant: Vector;
  alpha: number;
  /** log|Ω|. */
  logDeterminant: number;
}

export function skewnessOf({ skewness, location }: Component): Vector {
  return skewness ?? zeros(location.length);
}

/** δ, or the columns of Δ, or none. */
export function directionsOf({ skewness, directions }: Component): Vector[] {
  return directions ?? (skewness ? [skewness] : []);
}

/** Ω = Σ + δδ'. */
export function totalScale(component: Component): Matrix {
  return directionsOf(component).reduce(
    (total, delta) => plusOuter(total, 1, delta),
    component.scale,
  );
}

/** Undefined unless Σ is positive definite. */
export function tryGeometry(component: Component): Geometry | undefined {
  const { location } = component;
  const directions = directionsOf(component);
  const own = cholesky(component.scale);
  const total = directions.length > 0 ? cholesky(totalScale(component)) : own;
  if (!own || !total) return undefined;

  const shape = directions.flatMap((delta) => solveLower(own, delta));
  const alpha = Math.sqrt(1 + dot(shape, shape));
  const whitening = invertLower(total);
  const slant = times(applied(whitening, skewnessOf(component)), alpha);
  return { location, whitening, slant, alpha, logDeterminant: logDeterminant(total) };
}

export function geometryOf(component: Component): Geometry {
  const geometry = tryGeometry(component);
  if (!geometry) throw new Error('A scale matrix is not positive definite.');
  return geometry;
}

export function positionOf({ location, whitening, slant, alpha }: Geometry, y: Vector): Position {
  const whitened = applied(whitening, plus(y, location, -1));
  return {
    distance: dot(whitened, whitened),
    projection: dot(slant, whitened),
    alpha,
    dimension: y.length,
  };
}

/** Undefined unless every Σ is positive definite. */
export function kernelMixture(family: Family, components: Component[]): KernelMixture | undefined {
  const prepared: KernelComponent[] = [];
  let geometry: Geometry | undefined;
  for (const [g, component] of components.entries()) {
    const { location, scale } = component;
    const isShared = !family.skewed && scale === components[g - 1]?.scale;
    if (!isShared) geometry = tryGeometry(component);
    if (!geometry) return undefined;
    const { whitening, slant, alpha } = geometry;
    const { logNormaliser, constants } = family.kernel.constants(
      tailOf(family, component),
      location.length,
    );
    const logConstant = log(component.weight) + logNormaliser - geometry.logDeterminant / 2;
    prepared.push({ logConstant, alpha, constants, location, whitening, slant });
  }
  const { step, fill } = family.kernel;
  return { step, fill, skewed: family.skewed, components: prepared };
}
