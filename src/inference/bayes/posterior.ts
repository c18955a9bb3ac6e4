/** Tables, charts and warnings for draws from any posterior. */
import { formatNumber, listOf, quote } from '../../data/format.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Estimate, Section } from '../report.ts';
import { histogramLayer } from '../sections.ts';
import { type Marginal, thinned } from './chains.ts';

const MOST_R_HAT = 1.05;
const LEAST_EFFECTIVE = 100;
const TRACE_POINTS = 250;

export interface Sampled extends Marginal {
  name: string;
  chains: Vector[];
}

/** What an estimate takes from its posterior. There is no p-value. */
export function credible({
  deviation,
  interval: [lower, upper],
}: Pick<Marginal, 'deviation' | 'interval'>) {
  return {
    standardError: deviation,
    lower,
    upper,
    interval: 'credible',
  } satisfies Partial<Estimate>;
}

export function mixingWarnings(sampled: Sampled[]): string[] {
  const poor = sampled.filter(
    ({ rHat, effectiveDraws }) => !(rHat <= MOST_R_HAT && effectiveDraws >= LEAST_EFFECTIVE),
  );
  if (poor.length === 0) return [];
  const rHat = formatNumber(Math.max(...poor.map((own) => own.rHat)), 3);
  const fewest = Math.round(Math.min(...poor.map((own) => own.effectiveDraws)));
  return [
    `The chains mixed poorly for ${listOf(poor.map(({ name }) => quote(name)))} (R-hat up to ${rHat}, effective draws down to ${fewest}), so do not rely on this posterior. Ask for more draws, fix a shape, or simplify the model.`,
  ];
}

export function posteriorSection(sampled: Sampled[], caption?: string): Section {
  const interval = 'The parameter lies between the two ends with 95% posterior probability.';
  return {
    tab: 'Estimates',
    title: 'Posterior',
    caption,
    content: {
      kind: 'table',
      columns: [
        { name: 'Parameter' },
        { name: 'Median' },
        { name: 'Standard deviation', meaning: 'The spread of the posterior.' },
        { name: '2.5%', meaning: interval },
        { name: '97.5%', meaning: interval },
        {
          name: 'R-hat',
          decimals: 3,
          meaning: `Near 1 if the chains agree. Above ${MOST_R_HAT} they do not.`,
        },
        {
          name: 'Effective draws',
          decimals: 0,
          meaning: 'How many independent draws the chains are worth.',
        },
      ],
      rows: sampled.map((own) => ({
        cells: [own.name, own.median, own.deviation, ...own.interval, own.rHat, own.effectiveDraws],
      })),
    },
  };
}

export function traceSections({ name, chains, interval }: Sampled): Section[] {
  return [
    {
      tab: 'Chains',
      title: `Trace of ${name}`,
      caption: 'Chains that mix well overlap, with no drift and no long flat stretch.',
      content: {
        kind: 'chart',
        x: { title: 'Draw' },
        y: { title: name },
        layers: chains.map((chain, c) => ({
          kind: 'line',
          name: `Chain ${c + 1}`,
          colour: c + 1,
          thin: true,
          ...thinned(chain, TRACE_POINTS),
        })),
      },
    },
    {
      tab: 'Chains',
      title: `Posterior of ${name}`,
      caption: 'The dashed lines enclose the central 95%.',
      content: {
        kind: 'chart',
        x: { title: name },
        y: { title: 'Density' },
        layers: [
          histogramLayer(chains.flat()),
          ...interval.map((x) => ({ kind: 'rule' as const, x })),
        ],
      },
    },
  ];
}
