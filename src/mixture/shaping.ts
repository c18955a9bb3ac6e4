/** Components from clouds of rows and back again, by matching means and covariances. */
import type { Family, NamedTail } from '../families/family.ts';
import { applied, cholesky, plusOuter, scaled } from '../numerics/matrix.ts';
import type { Random } from '../numerics/random.ts';
import { dot, plus, times, type Vector, zeros } from '../numerics/vector.ts';
import { skewnessOf } from './geometry.ts';
import { type Cloud, whitenedRows } from './partitions.ts';
import type { Component } from './types.ts';

/** A direction in the cloud's whitened coordinates, and the share of the variance along it that the shift gets. */
export interface Lean {
  direction: Vector;
  share: number;
}

/** Moments are taken at the family's lightest tails, where they are sure to exist. */
function lightMoments(family: Family, p: number): ReturnType<Family['moments']> {
  return family.moments(family.tail?.parameters.map(({ highest }) => highest) ?? [], p);
}

/** The direction of the third moments: E[z·‖z‖²] (Móri, Rohatgi and Székely 1993). */
export function leanOfRows(rows: Vector[], cloud: Cloud): Lean {
  let direction = zeros(cloud.mean.length);
  for (const z of whitenedRows(rows, cloud))
    direction = plus(direction, z, dot(z, z) / rows.length);
  // A half-normal shift with this share of the variance has a skewness of about share^(3/2).
  return { direction, share: Math.min(0.8, Math.max(0.2, Math.cbrt(dot(direction, direction)))) };
}

export function randomLean(p: number, random: Random): Lean {
  return { direction: zeros(p).map(random.normal), share: 0.4 + 0.55 * random.uniform() };
}

export function componentOf(
  family: Family,
  weight: number,
  { mean, covariance }: Cloud,
  lean: Lean,
  tail: NamedTail,
): Component {
  const { shiftMean, shiftVariance, spread } = lightMoments(family, mean.length);
  if (!family.skewed)
    return { weight, location: mean, scale: scaled(covariance, 1 / spread), ...tail };

  // δ = 0 is a fixed point of EM, so even perfectly symmetric rows are given a lean.
  const direction =
    dot(lean.direction, lean.direction) > 1e-20 ? lean.direction : mean.map(() => 1);
  const length = Math.sqrt(lean.share / (shiftVariance * dot(direction, direction)));
  const skewness = times(applied(cholesky(covariance) ?? covariance, direction), length);
  const scale = scaled(plusOuter(covariance, -shiftVariance, skewness), 1 / spread);
  return { weight, location: plus(mean, skewness, -shiftMean), scale, skewness, ...tail };
}

export function cloudOfComponent(family: Family, component: Component): Cloud {
  const { shiftMean, shiftVariance, spread } = lightMoments(family, component.location.length);
  const skewness = skewnessOf(component);
  return {
    mean: plus(component.location, skewness, shiftMean),
    covariance: plusOuter(scaled(component.scale, spread), shiftVariance, skewness),
  };
}
