/** z for which S = sinh(δ·asinh z − ε) is standard normal. Jones and Pewsey (2009). */
import { LOG } from '../../numerics/links.ts';
import { logNormalCdf, normalQuantile } from '../../numerics/special.ts';
import { complete } from './complete.ts';
import { LAMBDA, type Law } from './law.ts';
import { STANDARD_NORMAL } from './normal.ts';

export const sinhArcsinh: Law = {
  id: 'sinh-arcsinh',
  name: 'Sinh-arcsinh',
  summary: 'Lopsided, with tails that may be heavier or lighter than normal.',
  shapes: [
    { ...LAMBDA, name: 'epsilon', lowest: -10, highest: 10, starts: [0.1] },
    {
      name: 'delta',
      role: 'tail',
      link: LOG,
      lowest: 0.05,
      highest: 8,
      starts: [0.9],
      meaning: 'The tails: heavier than normal under 1, and lighter above.',
    },
  ],
  contains: ['normal'],
  at([epsilon, delta]) {
    const angle = (z: number) => delta * Math.asinh(z) - epsilon;
    const fromNormal = (s: number) => Math.sinh((Math.asinh(s) + epsilon) / delta);
    return complete({
      logDensity(z) {
        const h = angle(z);
        return (
          STANDARD_NORMAL.logDensity(Math.sinh(h)) +
          Math.log((delta * Math.cosh(h)) / Math.hypot(1, z))
        );
      },
      slope(z) {
        const h = angle(z);
        return ((Math.tanh(h) - Math.sinh(2 * h) / 2) * delta) / Math.hypot(1, z) - z / (1 + z * z);
      },
      logCdf: (z) => logNormalCdf(Math.sinh(angle(z))),
      logSurvival: (z) => logNormalCdf(-Math.sinh(angle(z))),
      quantile: (share) => fromNormal(normalQuantile(share)),
      draw: (random) => fromNormal(random.normal()),
    });
  },
};
