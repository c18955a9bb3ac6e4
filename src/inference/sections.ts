/** Tables and charts that many models share. */
import { formatCount } from '../data/format.ts';
import { createRandom } from '../numerics/random.ts';
import { normalCdf, normalQuantile, normalQuantileOfLog } from '../numerics/special.ts';
import { evenlySpaced, quantilesOf, rangeOf } from '../numerics/statistics.ts';
import { clamp, tabulate, zeros } from '../numerics/vector.ts';
import type { Estimate, Layer, Section, TableContent } from './report.ts';

const ENVELOPE_SIMULATIONS = 199;
/** A Q-Q plot of more rows shows its ends in full, and an even choice of the rest. */
const MOST_QUANTILES = 600;

export const P_VALUE = {
  name: 'p',
  meaning: 'The chance of so large a statistic if the simpler model were true.',
};

/** Why the intervals of a small sample are wider than its standard errors suggest. */
function degreesRemark(estimates: Estimate[]): string | undefined {
  const degrees = estimates.find((own) => own.degrees)?.degrees;
  return degrees
    ? `Standard errors are by maximum likelihood (ML), which divides by the number of rows. The 95% intervals and p allow for a small sample, with ${formatCount(degrees)} residual degrees of freedom.`
    : undefined;
}

export function estimatesSection(estimates: Estimate[], caption?: string): Section {
  const grouped = new Set(estimates.map(({ group }) => group)).size > 1;
  const remark = degreesRemark(estimates);
  const content: TableContent = {
    kind: 'table',
    columns: [
      { name: 'Parameter' },
      ...(grouped ? [{ name: 'Part' }] : []),
      { name: 'Estimate' },
      {
        name: remark ? 'Standard error (ML)' : 'Standard error',
        meaning: 'How much the estimate would vary from one sample of this size to the next.',
      },
      { name: 'Lower', meaning: 'The lower end of the 95% confidence interval.' },
      { name: 'Upper', meaning: 'The upper end of the 95% confidence interval.' },
      { name: 'p', meaning: 'The chance of an estimate so far from 0 if the true value were 0.' },
      {
        name: 'Interval',
        meaning:
          'Its kind. t and chi-squared are those of least squares, Wald comes from the standard error, and profile follows the likelihood itself.',
      },
      { name: 'Remark' },
    ],
    rows: estimates.map((own) => ({
      cells: [
        own.name,
        ...(grouped ? [own.group ?? ''] : []),
        own.value,
        own.standardError,
        own.lower ?? null,
        own.upper ?? null,
        own.p ?? null,
        own.interval ?? '',
        own.remark ?? own.meaning ?? '',
      ],
    })),
  };
  return {
    tab: 'Estimates',
    title: 'Estimates',
    caption: [caption, remark].filter(Boolean).join(' ') || undefined,
    content,
  };
}

/** Bars whose area is the share of the values within them. Far values are left beyond the bars. */
export function histogramLayer(
  values: ArrayLike<number>,
  total = values.length,
): Layer & { kind: 'bars' } {
  const [first, third] = quantilesOf(values, [0.25, 0.75]);
  const [least, most] = rangeOf(values);
  const reach = 5 * (third - first) || Infinity;
  const low = Math.max(least, first - reach);
  const high = Math.min(most, third + reach);
  // The rule of Freedman and Diaconis, with a few more bars for small samples.
  const count = clamp(
    Math.ceil(((high - low) * Math.cbrt(values.length)) / (1.5 * (third - first))) || 10,
    8,
    80,
  );
  const width = (high - low) / count || 1;
  const heights = zeros(count);
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= low && values[i] <= high)
      heights[Math.min(count - 1, Math.floor((values[i] - low) / width))] += 1 / (total * width);
  }
  return {
    kind: 'bars',
    colour: 'faint',
    x: heights.map((_, bar) => low + (bar + 0.5) * width),
    y: heights,
    width,
  };
}

/** Places at which to draw a density over a histogram. */
export function gridOver({ x, width }: { x: number[]; width: number }): number[] {
  return evenlySpaced(x[0] - 1.5 * width, x[x.length - 1] + 1.5 * width, 160);
}

function ranksShown(n: number): number[] {
  if (n <= MOST_QUANTILES) return tabulate(n, (i) => i);
  const ends = tabulate(100, (i) => [i, n - 1 - i]).flat();
  return [
    ...new Set([...ends, ...evenlySpaced(0, n - 1, MOST_QUANTILES - 200).map(Math.round)]),
  ].sort((a, b) => a - b);
}

/** The central 95% of each of these order statistics of n uniforms, in seeded simulations. */
function envelope(n: number, ranks: number[]): [number[], number[]] {
  const random = createRandom(1);
  // The gaps between order statistics are gamma variates, so only those that are shown are drawn.
  const samples = tabulate(ENVELOPE_SIMULATIONS, () => {
    let total = 0;
    const sums = [...ranks, n].map((rank, i) => {
      total += random.gamma(rank - (ranks[i - 1] ?? -1));
      return total;
    });
    return sums.map((value) => value / total);
  });
  const bands = ranks.map((_, i) =>
    quantilesOf(
      samples.map((sample) => sample[i]),
      [0.025, 0.975],
    ),
  );
  return [bands.map(([low]) => low), bands.map(([, high]) => high)];
}

/** Q-Q and P-P plots of residuals that are standard normal if the model is right. */
export function normalitySections(residuals: number[], source: number[]): Section[] {
  const n = residuals.length;
  const order = [...residuals.keys()].sort((a, b) => residuals[a] - residuals[b]);
  const ranks = ranksShown(n);
  const shares = ranks.map((rank) => (rank + 2 / 3) / (n + 1 / 3));
  const [low, high] = envelope(n, ranks);
  const observed = ranks.map((rank) => residuals[order[rank]]);

  const layers = (scale: (share: number) => number, y: number[]): Layer[] => [
    {
      kind: 'band',
      colour: 'faint',
      x: shares.map(scale),
      low: low.map(scale),
      high: high.map(scale),
    },
    { kind: 'line', colour: 'faint', thin: true, x: shares.map(scale), y: shares.map(scale) },
    { kind: 'points', x: shares.map(scale), y, source: ranks.map((rank) => source[order[rank]]) },
  ];
  return [
    {
      tab: 'Residuals',
      title: 'Q-Q plot',
      caption:
        'Quantile residuals are standard normal if the law is right. The band holds 95% of simulated ones, point by point.',
      content: {
        kind: 'chart',
        x: { title: 'Normal quantile' },
        y: { title: 'Quantile residual' },
        layers: layers(normalQuantile, observed),
      },
    },
    {
      tab: 'Residuals',
      title: 'P-P plot',
      caption:
        'The same as probabilities, which shows the middle of the law better than its tails.',
      content: {
        kind: 'chart',
        x: { title: 'Share of rows' },
        y: { title: 'Fitted probability' },
        layers: layers((share) => share, observed.map(normalCdf)),
      },
    },
  ];
}

/** Φ⁻¹(F), from whichever tail is the smaller. */
export function normalScore(logCdf: number, logSurvival: () => number): number {
  return logCdf < -Math.LN2 ? normalQuantileOfLog(logCdf) : -normalQuantileOfLog(logSurvival());
}
