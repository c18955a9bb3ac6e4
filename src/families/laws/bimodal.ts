/**
 * Two relatives of the power-normal that can have two modes:
 *
 *   flexible   f(z) ∝ φ(|z| + δ)·Φ(z)^(α − 1),
 *   bimodal    f(z) = α·φ(z)·Φ(|z|)^(α − 1)·Φ(βz)/(1 − 2^(−α)).
 */
import { IDENTITY } from '../../numerics/links.ts';
import { inverseMills, logNormalCdf } from '../../numerics/special.ts';
import { logAdd, logOneMinusExp } from '../../numerics/vector.ts';
import { complete, logMassBelow } from './complete.ts';
import { LAMBDA, type Law, type Shape } from './law.ts';
import { STANDARD_NORMAL } from './normal.ts';
import { ALPHA } from './power.ts';

const logNormal = STANDARD_NORMAL.logDensity;
const POWER: Shape = { ...ALPHA, lowest: 0.01, highest: 1000 };

export const flexiblePowerNormal: Law = {
  id: 'flexible-power-normal',
  name: 'Flexible power-normal',
  summary: 'Lopsided, with one sharp peak or two round ones.',
  shapes: [
    { ...POWER, starts: [1] },
    {
      name: 'delta',
      role: 'other',
      link: IDENTITY,
      lowest: -10,
      highest: 10,
      starts: [-1.2],
      meaning: 'Below 0 it parts the law into two peaks, and above 0 it sharpens one.',
    },
  ],
  usualAnchor: 'location',
  hasKink: true,
  contains: ['normal', 'power-normal'],
  at([alpha, delta]) {
    const logKernel = (z: number) => logNormal(Math.abs(z) + delta) + (alpha - 1) * logNormalCdf(z);
    const logMass = logAdd(logMassBelow(logKernel)(0), logMassBelow((z) => logKernel(-z))(0));
    return complete({
      logDensity: (z) => logKernel(z) - logMass,
      slope: (z) => (alpha - 1) * inverseMills(z) - z - Math.sign(z) * delta,
    });
  },
};

export const bimodalPowerNormal: Law = {
  id: 'bimodal-power-normal',
  name: 'Bimodal power-normal',
  summary: 'Two peaks, which may differ in height.',
  shapes: [
    { ...POWER, starts: [3], meaning: 'Above 1 it parts the law into two peaks.' },
    {
      ...LAMBDA,
      name: 'beta',
      starts: [0.2],
      meaning: 'Positive where the right peak is the higher.',
    },
  ],
  usualAnchor: 'location',
  hasKink: true,
  contains: ['normal', 'skew-normal'],
  at([alpha, beta]) {
    const logFront = Math.log(alpha) - logOneMinusExp(-alpha * Math.LN2);
    return complete({
      logDensity: (z) =>
        logFront + logNormal(z) + (alpha - 1) * logNormalCdf(Math.abs(z)) + logNormalCdf(beta * z),
      slope: (z) =>
        Math.sign(z) * (alpha - 1) * inverseMills(Math.abs(z)) + beta * inverseMills(beta * z) - z,
    });
  },
};
