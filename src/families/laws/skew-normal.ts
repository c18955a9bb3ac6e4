/** f(z) = 2·φ(z)·Φ(λz), whose mean is δ·√(2/π) with δ = λ/√(1 + λ²). Azzalini (1985). */
import { logSkewNormalCdf } from '../../numerics/distributions/skew-normal-cdf.ts';
import { inverseMills, logNormalCdf, logStandardNormal } from '../../numerics/special.ts';
import { complete } from './complete.ts';
import { LAMBDA, type Law } from './law.ts';

export const deltaOf = (lambda: number): number => lambda / Math.hypot(1, lambda);

export const skewNormal: Law = {
  id: 'skew-normal',
  name: 'Skew-normal',
  summary: 'Lopsided, with light tails.',
  shapes: [LAMBDA],
  contains: ['normal'],
  at([lambda]) {
    const mean = deltaOf(lambda) * Math.sqrt(2 / Math.PI);
    return complete({
      logDensity: (z) => Math.LN2 + logStandardNormal(z) + logNormalCdf(lambda * z),
      slope: (z) => lambda * inverseMills(lambda * z) - z,
      logCdf: (z) => logSkewNormalCdf(z, lambda),
      logSurvival: (z) => logSkewNormalCdf(-z, -lambda),
      mean: () => mean,
      variance: () => 1 - mean * mean,
      draw: (random) =>
        (lambda * Math.abs(random.normal()) + random.normal()) / Math.hypot(1, lambda),
    });
  },
};
