/**
 * The skew t of Jones and Faddy (2003). With u = z/√(a + b + z²),
 *
 *   f(z) = (1 + u)^(a + ½)·(1 − u)^(b + ½) / (2^(a + b − 1)·B(a, b)·√(a + b)).
 *
 * It is fitted in p = 2/(a + b) and q = (a − b)/√(ab(a + b)). As p falls to 0 it tends to the limit law,
 * f(z) = 2·z^(−2b − 1)·exp(−1/z²)/Γ(b) on z > 0 with b = 1/q², mirrored where q < 0.
 */
import { IDENTITY, LOG } from '../../numerics/links.ts';
import {
  gammaQuantile,
  logBetaCdf,
  logGamma,
  logGammaCdf,
  logGammaTail,
} from '../../numerics/special.ts';
import { logAdd } from '../../numerics/vector.ts';
import { complete } from './complete.ts';
import type { Law, Shape } from './law.ts';

const Q: Shape = {
  name: 'q',
  role: 'skew',
  link: IDENTITY,
  lowest: -10,
  highest: 10,
  starts: [0.2, -0.2],
  meaning: 'Skewness: positive where the right tail is the heavier.',
};

function powersOf([p, q]: number[]): { a: number; b: number } {
  const root = Math.sqrt(q * q + 2 * p);
  const larger = (1 + Math.abs(q) / root) / p;
  const smaller = 2 / (root * (root + Math.abs(q)));
  return q >= 0 ? { a: larger, b: smaller } : { a: smaller, b: larger };
}

/** Γ(x − ½)/Γ(x). */
const halfStep = (x: number) => (x > 0.5 ? Math.exp(logGamma(x - 0.5) - logGamma(x)) : Number.NaN);

export const jonesFaddy: Law = {
  id: 'jones-faddy',
  name: 'Jones-Faddy skew t',
  summary: 'Two heavy tails, each with a power of its own.',
  shapes: [
    {
      name: 'p',
      role: 'tail',
      link: LOG,
      lowest: 1e-3,
      highest: 5,
      starts: [0.4],
      meaning: 'Heaviness of the tails. At 0 the limit law takes over.',
    },
    Q,
  ],
  contains: ['normal', 't', 'jones-faddy-limit'],
  derived: powersOf,
  at(shapes) {
    const { a, b } = powersOf(shapes);
    const width = Math.sqrt(a + b);
    const logFront = 2 * Math.LN2 + logGamma(a + b) - logGamma(a) - logGamma(b) - Math.log(width);
    /** log((1 + u)/(1 − u)), from which neither factor cancels. */
    const logOdds = (z: number) => 2 * Math.asinh(z / width);
    const mean = () => ((a - b) * width * halfStep(a) * halfStep(b)) / 2;
    const square = ((a + b) * ((a - b) ** 2 + a + b - 2)) / (4 * (a - 1) * (b - 1));
    return complete({
      logDensity: (z) =>
        logFront - (a + 0.5) * logAdd(0, -logOdds(z)) - (b + 0.5) * logAdd(0, logOdds(z)),
      slope(z) {
        const odds = Math.exp(logOdds(z));
        return (2 * ((a + 0.5) / (1 + odds) - (b + 0.5) / (1 + 1 / odds))) / Math.hypot(width, z);
      },
      logCdf: (z) => logBetaCdf(Math.exp(logOdds(z)), a, b),
      logSurvival: (z) => logBetaCdf(Math.exp(-logOdds(z)), b, a),
      mean,
      variance: () => (Math.min(a, b) > 1 ? square - mean() ** 2 : Infinity),
      mode: () => ((a - b) * width) / Math.sqrt((2 * a + 1) * (2 * b + 1)),
      draw: (random) => width * Math.sinh(Math.log(random.gamma(a) / random.gamma(b)) / 2),
    });
  },
};

/** Nearer to 0 the limit law is normal for all purposes, and its density is lost to rounding. */
const LEAST_Q = 0.003;

export const jonesFaddyLimit: Law = {
  id: 'jones-faddy-limit',
  name: 'Jones-Faddy limit',
  summary: 'One heavy tail, and a hard edge on the other side.',
  shapes: [{ ...Q, lowest: -1.4, highest: 1.4, starts: [0.3, -0.3] }],
  needsAnchor: true,
  derived: ([q]) => ({ b: 1 / (q * q) }),
  at([q]) {
    const b = 1 / Math.max(Math.abs(q), LEAST_Q) ** 2;
    const side = q < 0 ? -1 : 1;
    const logFront = Math.LN2 - logGamma(b);
    /** The mass between the edge and z, and that beyond z. 1/z² is a gamma variable. */
    const within = (z: number) => (side * z > 0 ? logGammaTail(1 / (z * z), b) : -Infinity);
    const beyond = (z: number) => (side * z > 0 ? logGammaCdf(1 / (z * z), b) : 0);
    return complete({
      logCdf: side > 0 ? within : beyond,
      logSurvival: side > 0 ? beyond : within,
      quantile: (share) => side / Math.sqrt(gammaQuantile(side > 0 ? 1 - share : share, b)),
      logDensity: (z) =>
        side * z > 0 ? logFront - (2 * b + 1) * Math.log(side * z) - 1 / (z * z) : -Infinity,
      slope: (z) => 2 / z ** 3 - (2 * b + 1) / z,
      mean: () => side * halfStep(b),
      variance: () => (b > 1 ? 1 / (b - 1) - halfStep(b) ** 2 : Infinity),
      mode: () => side / Math.sqrt(b + 0.5),
      draw: (random) => side / Math.sqrt(random.gamma(b)),
    });
  },
};
