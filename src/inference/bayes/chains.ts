/**
 * What several chains say of one quantity, and whether to believe them. Split R-hat and the effective sample size are
 * taken on normal scores of the ranks (Vehtari and others 2021), so they need no moments.
 */
import { normalQuantile } from '../../numerics/special.ts';
import { deviationOf, meanOf, quantilesOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';

export interface Marginal {
  median: number;
  deviation: number;
  /** The central 95%. */
  interval: [number, number];
  rHat: number;
  effectiveDraws: number;
}

/** Ties, which every rejected move makes, share their mean rank. */
function normalScores(chains: Vector[]): Vector[] {
  const sorted = Float64Array.from(chains.flat()).sort();
  const scores = new Map<number, number>();
  for (let first = 0, last = 0; first < sorted.length; first = ++last) {
    while (sorted[last + 1] === sorted[first]) last++;
    scores.set(
      sorted[first],
      normalQuantile(((first + last) / 2 + 5 / 8) / (sorted.length + 1 / 4)),
    );
  }
  return chains.map((chain) => chain.map((value) => scores.get(value) ?? Number.NaN));
}

export function mixingOf(chains: Vector[]): Pick<Marginal, 'rHat' | 'effectiveDraws'> {
  const n = Math.floor(chains[0].length / 2);
  const halves = normalScores(chains.flatMap((chain) => [chain.slice(0, n), chain.slice(-n)]));
  const means = halves.map(meanOf);
  const within = meanOf(halves.map((half) => deviationOf(half) ** 2));
  const pooled = (within * (n - 1)) / n + deviationOf(means) ** 2;
  if (!(within > 1e-20)) return { rHat: Infinity, effectiveDraws: 1 };

  function correlation(lag: number): number {
    let total = 0;
    for (const [c, half] of halves.entries())
      for (let i = lag; i < n; i++) total += (half[i] - means[c]) * (half[i - lag] - means[c]);
    return 1 - (within - total / (n * halves.length)) / pooled;
  }
  // Geyer's rule: add pairs of correlations while they are positive, and never let them rise.
  let time = -1;
  for (let lag = 0, pair = Infinity; lag + 1 < n; lag += 2) {
    pair = Math.min(pair, correlation(lag) + correlation(lag + 1));
    if (pair <= 0) break;
    time += 2 * pair;
  }
  return {
    rHat: Math.sqrt(pooled / within),
    effectiveDraws: (n * halves.length) / Math.max(time, 1),
  };
}

export function marginalOf(chains: Vector[]): Marginal {
  const all = chains.flat();
  const [low, median, high] = quantilesOf(all, [0.025, 0.5, 0.975]);
  return { median, deviation: deviationOf(all), interval: [low, high], ...mixingOf(chains) };
}

/** At most `most` draws of a chain, evenly apart, with their numbers from 1. */
export function thinned(chain: Vector, most: number): { x: Vector; y: Vector } {
  const step = Math.ceil(chain.length / most);
  const x = tabulate(Math.floor(chain.length / step), (i) => (i + 1) * step);
  return { x, y: x.map((number) => chain[number - 1]) };
}
