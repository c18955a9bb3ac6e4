import { exp, log, pow } from '../../numerics/elementary.ts';
import { clamp, sum, tabulate } from '../../numerics/vector.ts';

/** In standard deviations. Values further out count as lying there. */
const FARTHEST = 10;
const BINS_PER_BANDWIDTH = 3;
const REACH = 3 * BINS_PER_BANDWIDTH;
const BELL = tabulate(2 * REACH + 1, (i) => exp(-(((i - REACH) / BINS_PER_BANDWIDTH) ** 2) / 2));

/** Counts, smoothed by the bell. */
function smoothed(values: Float64Array, width: number): Float64Array {
  const counts = new Float64Array(Math.ceil((2 * FARTHEST) / width) + BELL.length);
  const area = sum(BELL);
  for (const value of values) {
    const first = Math.round((clamp(value, -FARTHEST, FARTHEST) + FARTHEST) / width);
    for (let i = 0; i < BELL.length; i++) counts[first + i] += BELL[i] / area;
  }
  return counts;
}

/**
 * How unlike the samples' densities are along one standardised column: the Jensen–Shannon divergence,
 * which is what a value tells of its sample, in nats. It falls when peaks come together, whatever their
 * heights. The distance between quantiles may not. The bandwidth is the normal reference rule's.
 */
export function divergenceOf(samples: Float64Array[]): number {
  const rows = sum(samples.map(({ length }) => length));
  const bandwidth = 1.06 * pow(rows / samples.length, -0.2);
  const own = samples.map((values) => smoothed(values, bandwidth / BINS_PER_BANDWIDTH));
  const all = own[0].map((_, bin) => sum(own.map((counts) => counts[bin])));
  const terms = own.map((counts, j) =>
    counts.map((count, bin) =>
      count > 0 ? count * log((count * rows) / (all[bin] * samples[j].length)) : 0,
    ),
  );
  return sum(terms.map(sum)) / rows;
}
