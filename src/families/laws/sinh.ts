/**
 * The law of z where (2/κ)·sinh z has a given law (Rieck and Nedelman, 1991). On the normal and at scale 2,
 * it is the logarithm of the lifetime of Birnbaum and Saunders (1969), whose shape is κ.
 */
import { LOG } from '../../numerics/links.ts';
import { complete } from './complete.ts';
import type { Law, Shape } from './law.ts';

const KAPPA: Shape = {
  name: 'kappa',
  role: 'spread',
  link: LOG,
  lowest: 1e-5,
  highest: 1000,
  starts: [1],
  meaning: 'The shape of the sinh law. Beyond 2 it has two peaks.',
};

/** Beyond this, sinh z overflows. */
const EDGE = 300;

export function sinhOf(base: Law): Law {
  return {
    ...base,
    shapes: [KAPPA, ...base.shapes],
    usualAnchor: 'location',
    rowsPerNode: undefined,
    reportsVariance: false,
    derived: undefined,
    at([kappa, ...shapes]) {
      const inner = base.at(shapes);
      const stretched = (z: number) => (2 / kappa) * Math.sinh(z);
      const logStretch = (z: number) => Math.log((2 / kappa) * Math.cosh(z));
      return complete({
        logDensity: (z) =>
          Math.abs(z) < EDGE ? inner.logDensity(stretched(z)) + logStretch(z) : -Infinity,
        slope: (z) => inner.slope(stretched(z)) * Math.exp(logStretch(z)) + Math.tanh(z),
        logCdf: (z) => inner.logCdf(stretched(z)),
        logSurvival: (z) => inner.logSurvival(stretched(z)),
        quantile: (share) => Math.asinh((kappa / 2) * inner.quantile(share)),
        draw: (random) => Math.asinh((kappa / 2) * inner.draw(random)),
      });
    },
  };
}
