/** Student's t: f(z) ∝ (1 + z²/ν)^(−(ν + 1)/2). */
import { logGamma, studentCdfAt } from '../../numerics/special.ts';
import { drawStudentScale, studentSpread } from '../t.ts';
import { complete } from './complete.ts';
import { type Law, NU, type Standard } from './law.ts';

/** Without the rest, for the laws that build on it. */
export function studentKernel(nu: number): Pick<Standard, 'logDensity' | 'slope'> {
  const logFront = logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(Math.PI * nu) / 2;
  return {
    logDensity: (z) => logFront - ((nu + 1) / 2) * Math.log1p((z * z) / nu),
    slope: (z) => (-(nu + 1) * z) / (nu + z * z),
  };
}

export const t: Law = {
  id: 't',
  name: 'Student t',
  summary: 'Symmetric, with heavy tails, so that outliers do not pull the curve about.',
  shapes: [NU],
  usualAnchor: 'location',
  contains: ['normal'],
  at([nu]) {
    const logCdf = studentCdfAt(nu);
    return complete({
      ...studentKernel(nu),
      logCdf,
      logSurvival: (z) => logCdf(-z),
      mean: () => (nu > 1 ? 0 : Number.NaN),
      variance: () => studentSpread(nu),
      mode: () => 0,
      draw: (random) => random.normal() / Math.sqrt(drawStudentScale(random, nu)),
    });
  },
};
