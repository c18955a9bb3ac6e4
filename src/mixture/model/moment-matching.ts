/** Components from clouds of rows and back again, by matching means and covariances. */
import { type Family, type LatentMoments, type NamedTail, tailOf } from '../../families/family.ts';
import { cbrt } from '../../numerics/elementary.ts';
import {
  applied,
  cholesky,
  eigen,
  plusOuter,
  rescaled,
  scaled,
  solveLower,
} from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { dot, plus, times, type Vector, zeros } from '../../numerics/vector.ts';
import { type Cloud, whitenedRows } from '../search/partitions.ts';
import { directionsOf } from './geometry.ts';
import type { Component } from './parameters.ts';

/** A direction in the cloud's whitened coordinates, and the share of the variance along it that the shift gets. */
export interface Lean {
  direction: Vector;
  share: number;
}

/** Moments are taken at tails light enough for them to exist. */
function lightMoments(family: Family, tail: NamedTail, p: number): LatentMoments {
  const lightest = family.tail?.parameters.map(({ highest }) => highest) ?? [];
  return family.moments(family.shapingTail?.(tailOf(family, tail)) ?? lightest, p);
}

/** The direction of the third moments: E[z·‖z‖²] (Móri, Rohatgi and Székely 1993). */
export function leanOfRows(rows: Vector[], cloud: Cloud): Lean {
  let direction = zeros(cloud.mean.length);
  for (const z of whitenedRows(rows, cloud))
    direction = plus(direction, z, dot(z, z) / rows.length);
  // A half-normal shift with this share of the variance has a skewness of about share^(3/2).
  return { direction, share: Math.min(0.8, Math.max(0.2, cbrt(dot(direction, direction)))) };
}

/** Either way along the first two principal axes, in the user's units, by turns. */
export function principalLean({ covariance }: Cloud, units: Vector, turn: number): Lean {
  const { axes } = eigen(rescaled(covariance, units));
  const axis = axes[Math.max(0, axes.length - 1 - (turn >> 1))];
  const standard = axis.map((entry, j) => (turn % 2 === 0 ? entry : -entry) / units[j]);
  return { direction: solveLower(cholesky(covariance) ?? covariance, standard), share: 0.6 };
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
  const { shiftMean, shiftVariance, spread } = lightMoments(family, tail, mean.length);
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

/** Several half-normal shifts share their W, so two of them have the covariance (2/π)·E[1/W] − E[T]². */
export function cloudAt(
  component: Component,
  { shiftMean, shiftVariance, spread }: LatentMoments,
): Cloud {
  const directions = directionsOf(component);
  let mean = component.location;
  let covariance = scaled(component.scale, spread);
  for (const [k, delta] of directions.entries()) {
    mean = plus(mean, delta, shiftMean);
    covariance = plusOuter(covariance, shiftVariance, delta);
    for (const other of directions.slice(0, k))
      covariance = plusOuter(
        covariance,
        2 * ((2 / Math.PI) * spread - shiftMean ** 2),
        delta,
        other,
      );
  }
  return { mean, covariance };
}

export function cloudOfComponent(family: Family, component: Component): Cloud {
  return cloudAt(component, lightMoments(family, component, component.location.length));
}
