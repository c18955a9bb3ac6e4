/** f(z) = 2·t_ν(z)·T_{ν+1}(λz·√((ν + 1)/(ν + z²))): a skew-normal over √W. Azzalini and Capitanio (2003). */
import { logGamma, studentCdfAt } from '../../numerics/special.ts';
import { drawStudentScale, studentSpread } from '../t.ts';
import { complete } from './complete.ts';
import { LAMBDA, type Law, NU } from './law.ts';
import { deltaOf, skewNormal } from './skew-normal.ts';
import { studentKernel } from './t.ts';

/** E|t_ν|. */
export function meanSize(nu: number): number {
  return nu > 1
    ? Math.sqrt(nu / Math.PI) * Math.exp(logGamma((nu - 1) / 2) - logGamma(nu / 2))
    : Number.NaN;
}

export const skewT: Law = {
  id: 'skew-t',
  name: 'Skew-t',
  summary: 'Lopsided, with heavy tails; the best all-rounder.',
  shapes: [LAMBDA, NU],
  rowsPerNode: 3,
  contains: ['normal', 't', 'skew-normal'],
  at([lambda, nu]) {
    const symmetric = studentKernel(nu);
    const skewing = studentKernel(nu + 1);
    const logSkewing = studentCdfAt(nu + 1);
    const factor = (z: number) => lambda * Math.sqrt((nu + 1) / (nu + z * z));
    const mean = () => deltaOf(lambda) * meanSize(nu);
    return complete({
      logDensity: (z) => Math.LN2 + symmetric.logDensity(z) + logSkewing(z * factor(z)),
      slope(z) {
        const m = z * factor(z);
        return (
          symmetric.slope(z) +
          (Math.exp(skewing.logDensity(m) - logSkewing(m)) * factor(z) * nu) / (nu + z * z)
        );
      },
      mean,
      variance: () => studentSpread(nu) - mean() ** 2,
      draw: (random) =>
        skewNormal.at([lambda]).draw(random) / Math.sqrt(drawStudentScale(random, nu)),
    });
  },
};
