/** Q-Q plots of each component's rows against the family's own law of the radius. */
import { tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import { exp, pow } from '../../numerics/elementary.ts';
import { increasingRoot } from '../../numerics/optimisation/roots.ts';
import { digamma, logBetaCdf, trigamma } from '../../numerics/special.ts';
import { tabulate } from '../../numerics/vector.ts';
import { alphaOf } from '../model/density.ts';
import type { Memberships } from '../model/memberships.ts';
import type { MixtureModel } from '../model/parameters.ts';
import type { QuantilePlot } from '../types.ts';

const NORMAL_975 = 1.959963984540054;

/** The ranks to draw, from 1: even steps through the body, and ever finer ones into the upper tail. */
function ranksToDraw(n: number): number[] {
  if (n <= 250) return tabulate(n, (i) => i + 1);
  const even = tabulate(100, (i) => 1 + Math.floor((i * n) / 100));
  const tail = tabulate(150, (i) => n + 1 - Math.round(pow(n, i / 150)));
  return [...new Set([...even, ...tail])].sort((a, b) => a - b);
}

/** The 2.5% and 97.5% points of the rank-th smallest of n uniforms, which is Beta(rank, n + 1 − rank). */
export function orderStatisticBand(rank: number, n: number): [number, number] {
  const a = rank;
  const b = n + 1 - rank;
  const oddsAt = (probability: number, z: number): number =>
    // Away from the ends the log odds are as good as normal, and far quicker.
    Math.min(a, b) > 200
      ? exp(digamma(a) - digamma(b) + z * Math.sqrt(trigamma(a) + trigamma(b)))
      : increasingRoot(
          (odds) => exp(logBetaCdf(odds, a, b)) - probability,
          a / b / 1000,
          (1000 * a) / b,
        );
  const low = oddsAt(0.025, -NORMAL_975);
  const high = oddsAt(0.975, NORMAL_975);
  return [low / (1 + low), high / (1 + high)];
}

export function quantilePlots(
  model: MixtureModel,
  { cluster, radius }: Memberships,
  among?: Uint8Array,
): QuantilePlot[] {
  const family = familyOf(model.family);
  const p = model.columns.length;
  return model.components.map((component, g) => {
    const tail = tailOf(family, component);
    const alpha = alphaOf(component, model.factors);
    const quantile = (probability: number): number =>
      increasingRoot((x) => family.radius.cdf(x, tail, p, alpha) - probability, 1e-20, 1e30);
    const sorted = radius
      .filter((value, row) => cluster[row] === g + 1 && among?.[row] !== 0 && !Number.isNaN(value))
      .sort();
    const n = sorted.length;
    const ranks = ranksToDraw(n);
    const bands = ranks.map((rank) => orderStatisticBand(rank, n));
    return {
      rows: n,
      law: family.radius.describe(tail, p),
      // Close to the median of the order statistic, which exists however heavy the tails.
      expected: ranks.map((rank) => quantile((rank - 1 / 3) / (n + 1 / 3))),
      observed: ranks.map((rank) => sorted[rank - 1]),
      lower: bands.map(([low]) => quantile(low)),
      upper: bands.map(([, high]) => quantile(high)),
    };
  });
}
