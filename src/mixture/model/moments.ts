/** What a model implies in ordinary terms: means, covariances and samples. */
import { tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import { exp, expm1 } from '../../numerics/elementary.ts';
import { applied, type Matrix, positiveCholesky } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { dot, plus, type Vector } from '../../numerics/vector.ts';
import { directionsOf } from './geometry.ts';
import { cloudAt } from './moment-matching.ts';
import type { Component, MixtureModel } from './parameters.ts';

/** Each is absent where the tails are too heavy for it to exist. */
export interface Moments {
  mean?: Vector;
  covariance?: Matrix;
}

function lognormalMoments({ location, scale }: Component): Moments {
  const mean = location.map((mu, j) => exp(mu + scale[j][j] / 2));
  return {
    mean,
    covariance: scale.map((row, i) => row.map((s, j) => mean[i] * mean[j] * expm1(s))),
  };
}

/** Under common factors, they are those of the factors. */
export function componentMoments(model: MixtureModel): Moments[] {
  const family = familyOf(model.family);
  return model.components.map((component) => {
    if (family.onLogScale) return lognormalMoments(component);
    const latent = family.moments(tailOf(family, component), model.columns.length);
    const { mean, covariance } = cloudAt(component, latent);
    const moments: Moments = {};
    if (Number.isFinite(latent.shiftMean)) moments.mean = mean;
    if (Number.isFinite(latent.spread + latent.shiftVariance)) moments.covariance = covariance;
    return moments;
  });
}

/** Draws Y = μ + δ·T + N(0, Σ)/√W from one component. */
export function samplerOf(model: MixtureModel, index: number): (random: Random) => Vector {
  const family = familyOf(model.family);
  const component = model.components[index];
  const lower = positiveCholesky(component.scale);
  return (random) => {
    const { w, t } = family.drawLatent(random, tailOf(family, component), lower.length);
    const noise = applied(lower, component.location.map(random.normal));
    const shifted = directionsOf(component).reduce(
      (total, delta, k) =>
        plus(total, delta, k === 0 ? t : Math.abs(random.normal()) / Math.sqrt(w)),
      component.location,
    );
    const y = plus(shifted, noise, 1 / Math.sqrt(w));
    if (model.factors) {
      const { centre, loadings, noise: variances } = model.factors;
      return centre.map(
        (mean, j) => mean + dot(loadings[j], y) + Math.sqrt(variances[j] / w) * random.normal(),
      );
    }
    return family.onLogScale ? y.map(exp) : y;
  };
}

export const drawComponent = (model: MixtureModel, index: number, random: Random): Vector =>
  samplerOf(model, index)(random);
