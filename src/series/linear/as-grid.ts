/** A system with no slope, as the grid filter needs it. */

import { normalCdf } from '../../numerics/special.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { closedLogDensity, closedMoments } from '../filters/closed.ts';
import { type GridModel, type Observation, type Spread, stepFor } from '../filters/grid.ts';
import { NORMAL_REACH, normalSpread, precisionOf, quickly } from '../filters/noise.ts';
import { robustObservation } from '../filters/robust.ts';
import type { System } from './system.ts';

/** The robust density has corners, which a grid follows less well. */
const ROBUST_FINENESS = 2;

function observationOf({ noise, variance, isInState, scoreLimit }: System): Observation {
  if (scoreLimit !== undefined) return robustObservation(noise.sigma, noise.nu, scoreLimit);
  const { logDensity, cdf } = isInState
    ? { ...normalSpread(0, variance), cdf: (e: number) => normalCdf(e / Math.sqrt(variance)) }
    : quickly(noise);
  return { logDensity: (y, x) => logDensity(y - x), cdf: (y, x) => cdf(y - x) };
}

/** A heavy tail is followed only as far as any change in the series could need. */
function stateSpread({ noise, variance, isInState, G, drift }: System, seen: Float64Array): Spread {
  if (!isInState) return normalSpread(0, variance);
  const { xi, sigma, lambda, nu } = noise;
  const { logDensity } = quickly(noise);
  if (nu === Infinity) {
    const reach = (side: number) =>
      (side * NORMAL_REACH * sigma) / (side * lambda < 0 ? Math.hypot(1, lambda) : 1);
    return { logDensity, low: xi + reach(-1), high: xi + reach(1) };
  }
  const [low, high] = rangeOf(
    seen.map((value, i) => (i > 0 ? value - drift - G * seen[i - 1] : 0)),
  );
  const margin = 2 * NORMAL_REACH * Math.sqrt(variance + sigma * sigma);
  return { logDensity, low: low - margin, high: high + margin };
}

export function asGrid(system: System, y: Float64Array, fineness = 1): GridModel {
  const { first, noise, variance, isInState, G, drift, scoreLimit } = system;
  const [state, observed] = isInState
    ? [precisionOf(noise), 1 / variance]
    : [1 / variance, precisionOf(noise)];
  const firstPrecision = 1 / first.Omega + first.D ** 2 / first.Delta;
  const precision = Math.max(state, firstPrecision) + G * G * state + observed;
  return {
    G,
    drift,
    origin: first.psi,
    step: stepFor(precision) / fineness / (scoreLimit === undefined ? 1 : ROBUST_FINENESS),
    first: {
      ...normalSpread(closedMoments(first).level, first.Omega),
      logDensity: closedLogDensity(first),
    },
    noise: stateSpread(system, isInState ? y.filter(Number.isFinite) : y),
    observation: observationOf(system),
  };
}
