/**
 * For a family with no radius of a known law: twice the fall in log-density from the densest of many
 * seeded draws, whose law is read off those same draws.
 */

import { exp } from '../numerics/elementary.ts';
import { createRandom } from '../numerics/random.ts';
import { sum, tabulate } from '../numerics/vector.ts';
import type { Family, RadiusLaw, Tail } from './family.ts';

const DRAWS = 20_000;
/** Among the farthest draws, and beyond them, the law is taken to be exponential. */
const FARTHEST = 200;
const MOST_KEPT = 64;

interface Simulation {
  peak: number;
  radii: Float64Array;
  meanExcess: number;
}

type Law = Pick<Family, 'logDensity' | 'drawLatent'>;

/** With Σ = I and δ along the first axis, which loses nothing. */
function simulate(
  { logDensity, drawLatent }: Law,
  tail: Tail,
  p: number,
  alpha: number,
): Simulation {
  const random = createRandom(1);
  const skewness = Math.sqrt((alpha - 1) * (alpha + 1));
  const logs = tabulate(DRAWS, () => {
    const { w, t } = drawLatent(random, tail, p);
    const along = skewness * t + random.normal() / Math.sqrt(w);
    const across = p > 1 ? (2 * random.gamma((p - 1) / 2)) / w : 0;
    const at = {
      distance: (along / alpha) ** 2 + across,
      projection: (skewness * along) / alpha,
      alpha,
      dimension: p,
    };
    return logDensity(at, tail, p);
  });
  const peak = Math.max(...logs);
  const radii = Float64Array.from(logs, (value) => 2 * (peak - value)).sort();
  return {
    peak,
    radii,
    meanExcess: sum(radii.subarray(-FARTHEST)) / FARTHEST - radii[DRAWS - FARTHEST],
  };
}

export function simulatedRadius(law: Law): RadiusLaw {
  const kept = new Map<string, Simulation>();
  function simulationOf(tail: Tail, p: number, alpha: number): Simulation {
    // The same component has α to within rounding, in whatever units it is given.
    const key = `${tail} ${p} ${Math.fround(alpha)}`;
    if (!kept.has(key) && kept.size >= MOST_KEPT) kept.clear();
    const simulation = kept.get(key) ?? simulate(law, tail, p, Math.fround(alpha));
    kept.set(key, simulation);
    return simulation;
  }

  return {
    simulated: true,
    of: (at, tail) =>
      Math.max(
        0,
        2 *
          (simulationOf(tail, at.dimension, at.alpha).peak -
            law.logDensity(at, tail, at.dimension)),
      ),
    cdf(radius, tail, p, alpha) {
      const { radii, meanExcess } = simulationOf(tail, p, alpha);
      let low = 0;
      let high = DRAWS - FARTHEST;
      if (!(radius < radii[high]))
        return 1 - (FARTHEST / DRAWS) * exp((radii[high] - radius) / meanExcess);
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (radii[middle] <= radius) low = middle;
        else high = middle;
      }
      return (low + (radius - radii[low]) / (radii[high] - radii[low])) / DRAWS;
    },
    describe: () => 'simulated log-density',
  };
}
