/**
 * Any law with its distribution function raised to a power α (Durrans, 1992; Gupta and Gupta, 2008):
 *
 *   G = F^α,        g = α·f·F^(α − 1).
 */
import { LOG } from '../../numerics/links.ts';
import { logOneMinusExp } from '../../numerics/vector.ts';
import { complete } from './complete.ts';
import { type Law, type Shape, type Standard, withinSentence } from './law.ts';

/** Below this, in logs, 1 − F^α is α·(1 − F) to the last digit. */
const FAR_TAIL = -50;

/** The likelihood is a long flat ridge in α and often peaks at an end, so both ends are starts. */
export const ALPHA: Shape = {
  name: 'alpha',
  role: 'other',
  link: LOG,
  lowest: 1e-4,
  highest: 1e4,
  starts: [1, 0.1, 1e-4, 1e4, 10],
  meaning: 'The power: above 1 it leans the law to the right, and below 1 to the left.',
};

function raised(given: Standard, alpha: number): Standard {
  // A row's density, slope and tails each ask for F at the same point.
  let lastZ = Number.NaN;
  let lastLog = Number.NaN;
  function logCdf(z: number): number {
    if (z !== lastZ) lastLog = given.logCdf(z);
    lastZ = z;
    return lastLog;
  }
  const base = { ...given, logCdf };
  const logAlpha = Math.log(alpha);
  return complete({
    logDensity(z) {
      const logBase = base.logDensity(z);
      return logBase === -Infinity ? logBase : logAlpha + logBase + (alpha - 1) * base.logCdf(z);
    },
    slope: (z) => base.slope(z) + (alpha - 1) * Math.exp(base.logDensity(z) - base.logCdf(z)),
    logCdf: (z) => alpha * base.logCdf(z),
    logSurvival(z) {
      const logAbove = base.logSurvival(z);
      if (logAbove < FAR_TAIL) return logAlpha + logAbove;
      return logOneMinusExp(alpha * (logAbove < -1 ? logOneMinusExp(logAbove) : base.logCdf(z)));
    },
  });
}

export function powered(base: Law): Law {
  const simpler = base.contains ?? [];
  return {
    id: `power-${base.id}`,
    name: `Power ${withinSentence(base)}`,
    summary: `${base.name}, leaning by a power of its distribution function.`,
    shapes: [...base.shapes, ALPHA],
    usualAnchor: 'location',
    needsAnchor: base.needsAnchor,
    reportsVariance: base.reportsVariance,
    contains: [...simpler, base.id, ...simpler.map((id) => `power-${id}`)],
    at: (shapes) => raised(base.at(shapes.slice(0, -1)), shapes[shapes.length - 1]),
  };
}
