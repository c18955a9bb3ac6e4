/** Checks on the normal scores of the one-step probabilities, which are independent N(0, 1) if the model is right. */
import { formatNumber } from '../../data/format.ts';
import type { Section } from '../../inference/report.ts';
import { normalitySections } from '../../inference/sections.ts';
import { chiSquareTail, normalCdf } from '../../numerics/special.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { indexOfMax, sum, tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import type { Series } from '../input/series.ts';

/** Enough to show a season of 24 hours. */
const MOST_LAGS = 25;
const BARS = 10;
const CLEAR = 0.001;

/** At lags from 1. A pair with a missing value counts for nothing. */
export function autocorrelations(values: ArrayLike<number>, lags: number): Vector {
  const mean = meanOf(Array.from(values).filter(Number.isFinite));
  const centred = Float64Array.from(values, (value) => (Number.isFinite(value) ? value - mean : 0));
  function product(lag: number): number {
    let total = 0;
    for (let i = lag; i < centred.length; i++) total += centred[i] * centred[i - lag];
    return total;
  }
  const variance = product(0);
  return tabulate(lags, (k) => product(k + 1) / variance || 0);
}

function correlogram(title: string, advice: string, values: ArrayLike<number>, n: number) {
  const y = autocorrelations(values, Math.max(1, Math.min(MOST_LAGS, Math.floor(n / 5))));
  // Ljung and Box (1978), with no allowance for the fitted parameters.
  const p = chiSquareTail(n * (n + 2) * sum(y.map((r, k) => (r * r) / (n - k - 1))), y.length);
  const section: Section = {
    tab: 'Residuals',
    title,
    caption: `Chance keeps 95% of the bars within the lines. ${advice} Ljung-Box p ${p < CLEAR ? `< ${CLEAR}` : `= ${formatNumber(p, 2)}`}.`,
    content: {
      kind: 'chart',
      x: { title: 'Lag' },
      y: { title: 'Autocorrelation' },
      layers: [
        { kind: 'bars', x: y.map((_, k) => k + 1), y, width: 0.5 },
        ...[-1, 1].map((side) => ({
          kind: 'rule' as const,
          y: (side * 1.96) / Math.sqrt(n),
          colour: 'faint' as const,
        })),
      ],
    },
  };
  return { section, isClear: p < CLEAR, strongest: indexOfMax(y.map(Math.abs)) + 1 };
}

function probabilityHistogram(scores: Vector): Section {
  const y = zeros(BARS);
  for (const score of scores)
    y[Math.min(BARS - 1, Math.floor(BARS * normalCdf(score)))] += BARS / scores.length;
  return {
    tab: 'Residuals',
    title: 'One-step probabilities',
    caption:
      'The chance, given the past, of a value below the one seen. A right model makes these even.',
    content: {
      kind: 'chart',
      x: { title: 'Probability' },
      y: { title: 'Density' },
      layers: [
        {
          kind: 'bars',
          colour: 'faint',
          x: y.map((_, bar) => (bar + 0.5) / BARS),
          y,
          width: 1 / BARS,
        },
        { kind: 'rule', y: 1 },
      ],
    },
  };
}

/** `residuals` has one for each step, or NaN. `cureAt` advises on a correlation at some lag. */
export function residualChecks(
  { source }: Series,
  residuals: Float64Array,
  cureAt?: (lag: number) => string | undefined,
): { sections: Section[]; notes: string[] } {
  const steps = [...residuals.keys()].filter((step) => Number.isFinite(residuals[step]));
  const scores = steps.map((step) => residuals[step]);
  const [quantiles] = normalitySections(
    scores,
    steps.map((step) => source[step]),
  );
  const plain = correlogram(
    'Autocorrelation',
    'Others show a pattern that the model misses.',
    residuals,
    steps.length,
  );
  const squares = residuals.map((value) => value * value);
  const squared = correlogram(
    'Autocorrelation of squares',
    'Others show a changing volatility.',
    squares,
    steps.length,
  );
  const { isClear, strongest } = plain;
  const pattern = `The residuals are still correlated in time, most of all at lag ${strongest}, so the model misses a pattern${strongest > 3 ? ', such as a season' : ''}.`;
  return {
    sections: [quantiles, probabilityHistogram(scores), plain.section, squared.section],
    notes: isClear ? [[pattern, cureAt?.(strongest)].filter(Boolean).join(' ')] : [],
  };
}
