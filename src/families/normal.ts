/** The normal: W = 1 and δ = 0, so log f = −(p/2)·log 2π − ½·log|Σ| − d/2, and d ~ χ²(p). */
import { chiSquareCdf, LOG_TWO_PI } from '../numerics/special.ts';
import type { Family } from './family.ts';

export const normal: Family<'normal'> = {
  id: 'normal',
  name: 'Normal',
  summary: 'Symmetric, elliptical clusters with light tails.',
  formula: 'f(y) = φ(y; μ, Σ)',
  skewed: false,

  logDensity: ({ distance, dimension }) => -(dimension * LOG_TWO_PI + distance) / 2,
  expectations: () => ({ e1: 1 }),
  radius: {
    of: ({ distance }) => distance,
    cdf: (distance, _tail, p) => chiSquareCdf(distance, p),
    describe: (_tail, p) => `χ²(${p})`,
  },
  moments: () => ({ shiftMean: 0, shiftVariance: 0, spread: 1 }),
  drawLatent: () => ({ w: 1, t: 0 }),

  kernel: {
    step: 'normal',
    constants: (_tail, p) => ({ logNormaliser: (-p * LOG_TWO_PI) / 2, constants: [] }),
  },
};
