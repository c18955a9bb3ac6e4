/** What a model implies in ordinary terms: means, covariances and samples. */
import { tailOf } from '../families/family.ts';
import { familyOf } from '../families/registry.ts';
import { applied, cholesky, type Matrix, plusOuter, scaled } from '../numerics/matrix.ts';
import type { Random } from '../numerics/random.ts';
import { plus, type Vector } from '../numerics/vector.ts';
import { skewnessOf } from './geometry.ts';
import type { Component, MixtureModel } from './types.ts';

/** Each is absent where the tails are too heavy for it to exist. */
export interface Moments {
  mean?: Vector;
  covariance?: Matrix;
}

function lognormalMoments({ location, scale }: Component): Moments {
  const mean = location.map((mu, j) => Math.exp(mu + scale[j][j] / 2));
  return {
    mean,
    covariance: scale.map((row, i) => row.map((s, j) => mean[i] * mean[j] * Math.expm1(s))),
  };
}

export function componentMoments(model: MixtureModel): Moments[] {
  const family = familyOf(model.family);
  return model.components.map((component) => {
    if (family.onLogScale) return lognormalMoments(component);
    const { shiftMean, shiftVariance, spread } = family.moments(
      tailOf(family, component),
      model.columns.length,
    );
    const skewness = skewnessOf(component);
    const moments: Moments = {};
    if (Number.isFinite(shiftMean)) moments.mean = plus(component.location, skewness, shiftMean);
    if (Number.isFinite(spread))
      moments.covariance = plusOuter(scaled(component.scale, spread), shiftVariance, skewness);
    return moments;
  });
}

/** One draw of Y = μ + δ·T + N(0, Σ)/√W. */
export function drawComponent(model: MixtureModel, index: number, random: Random): Vector {
  const family = familyOf(model.family);
  const component = model.components[index];
  const lower = cholesky(component.scale);
  if (!lower) throw new Error('A scale matrix is not positive definite.');
  const { w, t } = family.drawLatent(random, tailOf(family, component), lower.length);
  const noise = applied(lower, component.location.map(random.normal));
  const y = plus(plus(component.location, skewnessOf(component), t), noise, 1 / Math.sqrt(w));
  return family.onLogScale ? y.map(Math.exp) : y;
}
