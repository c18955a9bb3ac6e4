/** Noise ξ + σ·z, where z is normal, t, skew-normal, skew-t or closed skew-t. */
import type { Law, Shape, Standard } from '../../families/laws/law.ts';
import type { Parameter } from '../../inference/likelihood.ts';
import { tabulated } from '../../numerics/interpolation/tabulated.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Spread } from './grid.ts';

/** A series says little about a larger skewness, and the grid must be the finer for it. */
const MOST_SKEWNESS = 20;
/** The noise keeps a variance. */
const LEAST_DEGREES = 2.1;
/** In units of the scale: where a normal density falls below 10⁻¹³. */
export const NORMAL_REACH = 7.7;

export interface Noise {
  standard: Standard;
  xi: number;
  sigma: number;
  lambda: number;
  /** The skewing variable is a normal one above this, which is 0 but for the closed skew-t. */
  cut: number;
  /** Infinite for light tails. */
  nu: number;
}

export const hasTails = ({ shapes }: Law): boolean => shapes.some(({ role }) => role === 'tail');

export function shapeParameters({ shapes }: Law, group: string): (Parameter & Shape)[] {
  return shapes.map((shape) => ({
    ...shape,
    group,
    ...(shape.role === 'skew' && { lowest: -MOST_SKEWNESS, highest: MOST_SKEWNESS }),
    ...(shape.role === 'tail' && { lowest: LEAST_DEGREES }),
  }));
}

export function noiseOf(law: Law, sigma: number, shapes: Vector, isCentred = true): Noise {
  const standard = law.at(shapes);
  const shapeFor = (role: Shape['role']) =>
    shapes[law.shapes.findIndex((shape) => shape.role === role)];
  const lambda = shapeFor('skew') ?? 0;
  return {
    standard,
    sigma,
    xi: isCentred ? -sigma * standard.mean() : 0,
    lambda,
    cut: (shapeFor('other') ?? 0) / Math.hypot(1, lambda),
    nu: shapeFor('tail') ?? Infinity,
  };
}

/** With mean 0 and variance 1. */
export const unitNoise = (law: Law, shapes: Vector): Noise =>
  noiseOf(law, 1 / Math.sqrt(law.at(shapes).variance()), shapes);

/** How sharply its log density can curve, with an allowance for the poles of a t density. */
export const precisionOf = ({ sigma, lambda, nu }: Noise): number =>
  ((1 + lambda * lambda) * (1 + 8 / nu)) / sigma ** 2;

/** Its log density and distribution function, from tables. */
export function quickly({ standard, xi, sigma, lambda }: Noise) {
  const step = 1 / (24 * Math.hypot(1, lambda));
  const logDensity = tabulated(standard.logDensity, step);
  const cdf = tabulated((z) => Math.exp(standard.logCdf(z)), step);
  const logSigma = Math.log(sigma);
  return {
    logDensity: (e: number) => logDensity((e - xi) / sigma) - logSigma,
    cdf: (e: number) => cdf((e - xi) / sigma),
  };
}

export function normalSpread(mean: number, variance: number): Spread {
  const reach = NORMAL_REACH * Math.sqrt(variance);
  const logFront = -Math.log(2 * Math.PI * variance) / 2;
  return {
    logDensity: (x) => logFront - (x - mean) ** 2 / (2 * variance),
    low: mean - reach,
    high: mean + reach,
  };
}
