/** One threshold for each marker, and the side of it on which each population lies. */
import { sum, tabulate } from '../../numerics/vector.ts';
import type { PopulationStatistics } from './populations.ts';

export interface MarkerCut {
  /** On the transformed scale. */
  threshold: number;
  /** For each population, from −1 if all its events are below to 1 if all are above. */
  leanings: number[];
  /** The lower side is itself well above zero, so it is dim and not negative. */
  allStained: boolean;
}

/**
 * Otsu's threshold for marker j: of the cuts that leave a population's median on either side, that
 * which puts the most variance between the two sides. A population weighs as the square root of its
 * size, so that a marker of rare cells is cut above the bulk and not through it.
 */
export function cutOf(statistics: PopulationStatistics, j: number): MarkerCut | undefined {
  const { range, count } = statistics.markers[j].bins;
  const at = (bin: number) => range[0] + ((range[1] - range[0]) * bin) / count;
  const profiles = statistics.populations.map(({ profiles }) => profiles[j]);
  const sizes = profiles.map(({ histogram }) => sum(histogram));
  const pooled = tabulate(count, (bin) =>
    sum(profiles.map(({ histogram }, k) => histogram[bin] / Math.sqrt(sizes[k] || 1))),
  );
  const moments = pooled.map((weight, bin) => weight * at(bin + 0.5));
  const medians = profiles.map(({ transformedMedian }) => transformedMedian);

  const cuts = tabulate(count, (edge) => edge)
    .filter((edge) => medians.some((m) => m < at(edge)) && medians.some((m) => m > at(edge)))
    .map((edge) => {
      const [below, above] = [sum(pooled.slice(0, edge)), sum(pooled.slice(edge))];
      const [low, high] = [sum(moments.slice(0, edge)) / below, sum(moments.slice(edge)) / above];
      return { edge, low, high, between: below * above * (high - low) ** 2 || 0 };
    });
  if (cuts.length === 0) return undefined;
  // Every cut through an empty valley does equally well, and the middle one is taken.
  const most = Math.max(...cuts.map(({ between }) => between));
  const best = cuts.filter(({ between }) => between === most);
  const { edge, low, high } = best[best.length >> 1];
  return {
    threshold: at(edge),
    leanings: profiles.map(({ histogram }, k) =>
      sizes[k] > 0 ? (2 * sum(histogram.slice(edge))) / sizes[k] - 1 : 0,
    ),
    allStained: low > high / 2,
  };
}
