/** f(z) = φ(z). */
import { logNormalCdf, logStandardNormal, normalQuantile } from '../../numerics/special.ts';
import type { Law, Standard } from './law.ts';

export const STANDARD_NORMAL: Standard = {
  logDensity: logStandardNormal,
  slope: (z) => -z,
  logCdf: logNormalCdf,
  logSurvival: (z) => logNormalCdf(-z),
  quantile: normalQuantile,
  mean: () => 0,
  variance: () => 1,
  mode: () => 0,
  draw: (random) => random.normal(),
};

export const normal: Law = {
  id: 'normal',
  name: 'Normal',
  summary: 'Symmetric, with light tails: least squares.',
  shapes: [],
  at: () => STANDARD_NORMAL,
};
