/**
 * f(z) = 2·t_ν(z)·Φ(P), with P = λz in the skew-t-normal (Gómez, Venegas and Bolfarine 2007) and
 * P = α₁z + α₃z³ in its flexible form, where opposite signs can give two modes.
 */
import { inverseMills, logNormalCdf } from '../../numerics/special.ts';
import { drawStudentScale, studentSpread } from '../t.ts';
import { complete, rawMoment } from './complete.ts';
import { LAMBDA, type Law, NU, type Standard } from './law.ts';
import { studentKernel } from './t.ts';

function skewedBy(linear: number, cubic: number, nu: number): Standard {
  const symmetric = studentKernel(nu);
  const polynomial = (z: number) => z * (linear + cubic * z * z);
  const logDensity = (z: number) =>
    Math.LN2 + symmetric.logDensity(z) + logNormalCdf(polynomial(z));
  const mean = () => (nu > 1 ? rawMoment(logDensity, 1) : Number.NaN);
  return complete({
    logDensity,
    slope: (z) => symmetric.slope(z) + inverseMills(polynomial(z)) * (linear + 3 * cubic * z * z),
    mean,
    variance: () => studentSpread(nu) - mean() ** 2,
    draw(random) {
      const z = random.normal() / Math.sqrt(drawStudentScale(random, nu));
      return random.normal() < polynomial(z) ? z : -z;
    },
  });
}

export const skewTNormal: Law = {
  id: 'skew-t-normal',
  name: 'Skew-t-normal',
  summary: 'One heavy tail and one light one.',
  shapes: [{ ...LAMBDA, starts: [1, -1] }, NU],
  usualAnchor: 'location',
  contains: ['normal', 't', 'skew-normal'],
  at: ([lambda, nu]) => skewedBy(lambda, 0, nu),
};

export const flexibleSkewTNormal: Law = {
  id: 'flexible-skew-t-normal',
  name: 'Flexible skew-t-normal',
  summary: 'Heavy tails, and one peak or two.',
  shapes: [
    { ...LAMBDA, name: 'alpha1', starts: [1, -1], meaning: 'Skewness near the centre.' },
    {
      ...LAMBDA,
      name: 'alpha3',
      role: 'other',
      starts: [0, 0.7, -0.7],
      meaning: 'Skewness in the tails. With the other sign than alpha1, there may be two peaks.',
    },
    NU,
  ],
  usualAnchor: 'location',
  contains: ['normal', 't', 'skew-normal', 'skew-t-normal'],
  at: ([linear, cubic, nu]) => skewedBy(linear, cubic, nu),
};
