/**
 * Local influence of each step. For the skew-normal it is taken on the Q-function of EM, as by Liu and others (2020).
 * With z = u/σ, a = 1 + λ², and the moments c and c₂ of the half-normal variable held at the fit:
 *
 *   Q = −log σ + ½·log a − a·z²/2 + λ·√a·c·z − λ²·c₂/2.
 *
 * For the other laws it is taken on the log-likelihood (Cook 1986).
 */
import { InputError } from '../../data/input-error.ts';
import { deltaOf } from '../../families/laws/skew-normal.ts';
import {
  type Coordinate,
  informationOf,
  pullsOf,
  type Shares,
  sharesFrom,
} from '../../inference/follow-ups/local-influence.ts';
import type { State } from '../../inference/follow-ups/subject.ts';
import { inverseMills } from '../../numerics/special.ts';
import { deviationOf } from '../../numerics/statistics.ts';
import { addTo, type Vector } from '../../numerics/vector.ts';
import { type Autoregression, type Coefficients, locationAt } from './model.ts';

/** A step is flagged this many standard deviations above the mean share. */
export const DEVIATIONS = 3;

/** E[h | z] and E[h² | z], where z = δ·h + √(1 − δ²)·e. */
export function halfNormalMoments(z: number, lambda: number): [number, number] {
  const m = deltaOf(lambda) * z;
  const s = 1 / Math.hypot(1, lambda);
  const excess = s * inverseMills(m / s);
  return [m + excess, m * m + s * s + m * excess];
}

/** The objective's terms, with each innovation shifted by `shift`. */
export function objectiveAt(model: Autoregression, y: Float64Array, fitted: Coefficients) {
  const { law, steps } = model;
  const innovations = (own: Coefficients) =>
    Float64Array.from(steps, (step) => y[step] - locationAt(own, y, step));
  const held =
    law.id === 'skew-normal' &&
    Array.from(innovations(fitted), (u) => halfNormalMoments(u / fitted.sigma, fitted.shapes[0]));
  return (own: Coefficients, shift = 0): Float64Array => {
    const { sigma, shapes } = own;
    const { logDensity } = law.at(shapes);
    const [lambda] = shapes;
    const a = 1 + lambda ** 2;
    return innovations(own).map((u, i) => {
      const z = (u + shift) / sigma;
      if (!held) return logDensity(z) - Math.log(sigma);
      const [c, c2] = held[i];
      return (
        (Math.log(a) - a * z * z - lambda ** 2 * c2) / 2 +
        lambda * Math.sqrt(a) * c * z -
        Math.log(sigma)
      );
    });
  };
}

export function stepInfluence(
  model: Autoregression,
  y: Float64Array,
  { theta, covariance }: State,
): Shares[] {
  if (!covariance)
    throw new InputError(
      'This fit has no standard errors, so influence cannot be measured. Simplify the model.',
    );
  const { steps, parameters, law, coefficientsAt } = model;
  const fitted = coefficientsAt(theta);
  const terms = objectiveAt(model, y, fitted);
  const lagUnit = fitted.sigma / Math.hypot(deviationOf(steps.map((step) => y[step])), y[steps[0]]);
  const free = parameters.flatMap(({ name, spread }, place): Coordinate[] => {
    const unit = spread === undefined ? 1 : name.startsWith('lag') ? lagUnit : fitted.sigma;
    return covariance[place][place] > 0 ? [{ place, unit }] : [];
  });
  const pulls = (change: (own: Coefficients, step: number) => Float64Array) =>
    pullsOf((point, step) => change(coefficientsAt(point), step), theta, free);

  // A value also stands as lag j in the term of the j-th step after it.
  const byInnovation = pulls((own, step) => terms(own, step * fitted.sigma));
  const byData: Vector[] = byInnovation.map((pull) => pull.slice());
  for (const j of fitted.lags.keys()) {
    const asLag = pulls((own, step) => terms(own, -own.lags[j] * step * fitted.sigma));
    const places = new Map(steps.map((step, i) => [step - j - 1, i]));
    for (const [i, step] of steps.entries()) {
      const later = places.get(step);
      if (later !== undefined) addTo(byData[i], asLag[later]);
    }
  }

  const isSkewed = law.shapes[0]?.role === 'skew';
  const schemes = {
    'Case weight': pulls((own, step) => terms(own).map((value) => (1 + step) * value)),
    Data: byData,
    Innovation: byInnovation,
    Scale: pulls((own, step) => terms({ ...own, sigma: own.sigma / Math.sqrt(1 + step) })),
    ...(isSkewed && {
      Skewness: pulls((own, step) =>
        terms({ ...own, shapes: own.shapes.with(0, own.shapes[0] * Math.sqrt(1 + step)) }),
      ),
    }),
  };
  const information = informationOf((point) => terms(coefficientsAt(point)), theta, free);
  return Object.entries(schemes).map(([name, own]) => ({
    name,
    shares: sharesFrom(information, own),
  }));
}
