/** Where a binned series leaves its usual level, by more than chance and by enough to matter. */
import { medianOf } from '../../numerics/statistics.ts';
import { sum, tabulate, zeros } from '../../numerics/vector.ts';

/** In units of the noise's variance. A lone bin pays for two cuts, and so must lie 4.9 deviations out. */
const CUT_PENALTY = 12;
/** In standard errors of a segment's mean. */
const LEAST_Z = 5;
/** The median of |X − Y| for independent standard normal X and Y. */
const MEDIAN_CHANGE = 0.954;

/** As a share of the run. A signal that wavers this quickly throughout has no steady part to keep. */
const WAVERING = 0.04;
const WAVERING_Z = 3;

export interface Binned {
  /** A mean over each bin's events. NaN where there are none. */
  values: number[];
  events: number[];
  /** The variance that one event contributes, if events are independent. */
  variance: number;
}

/**
 * The ends of the segments that minimise the weighted squares about their means, plus a penalty for
 * each (optimal partitioning: Jackson et al. 2005).
 */
export function segmentEnds(values: number[], weights: number[], penalty: number): number[] {
  const costs = [0];
  const starts = [0];
  for (let end = 1; end <= values.length; end++) {
    let [weight, total] = [0, 0];
    costs[end] = Infinity;
    for (let start = end - 1; start >= 0; start--) {
      weight += weights[start];
      total += weights[start] * values[start];
      // The sum of the squares themselves is the same for every partition.
      const cost = costs[start] + penalty - (total * total) / weight;
      if (cost < costs[end]) [costs[end], starts[end]] = [cost, start];
    }
  }
  const ends: number[] = [];
  for (let end = values.length; end > 0; end = starts[end]) ends.unshift(end);
  return ends;
}

/** For each bin, how far its segment lies from the level of the median event, or 0 if that is under `least`. */
export function departuresOf({ values, events, variance }: Binned, least: number): number[] {
  const departures = zeros(values.length);
  const bins = [...values.keys()].filter((bin) => Number.isFinite(values[bin]));
  if (bins.length < 2 || !(variance > 0)) return departures;
  const known = bins.map((bin) => values[bin]);
  // Real runs are rougher than independent events. Changes between near bins show it, whatever the level.
  const changeOver = (lag: number) =>
    medianOf(known.slice(lag).map((value, i) => Math.abs(value - known[i])));
  const roughness =
    Math.max(changeOver(1), changeOver(Math.ceil(WAVERING * known.length))) / MEDIAN_CHANGE;
  const usualEvents = medianOf(bins.map((bin) => events[bin]));
  const noise = Math.max(variance, roughness ** 2 * usualEvents);
  // What the roughness has beyond sampling does not average out over a segment.
  const wavering = WAVERING_Z * Math.sqrt((noise - variance) / usualEvents);
  const weights = bins.map((bin) => events[bin] / noise);

  const segments = segmentEnds(known, weights, CUT_PENALTY).map((end, i, ends) => {
    const start = ends[i - 1] ?? 0;
    const weight = sum(weights.slice(start, end));
    const level = sum(tabulate(end - start, (k) => weights[start + k] * known[start + k])) / weight;
    return { own: bins.slice(start, end), weight, level };
  });
  const rising = segments.toSorted((a, b) => a.level - b.level);
  let below = 0;
  const usual =
    rising.find(({ weight }) => {
      below += weight;
      return below >= sum(weights) / 2;
    }) ?? rising[0];

  for (const { own, weight, level } of segments) {
    const gap = level - usual.level;
    if (Math.abs(gap) > Math.max(least, wavering, LEAST_Z / Math.sqrt(weight)))
      for (const bin of own) departures[bin] = gap;
  }
  return departures;
}
