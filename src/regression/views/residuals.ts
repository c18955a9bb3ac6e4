import { formatNumber, listOf } from '../../data/format.ts';
import { modesOf } from '../../families/laws/complete.ts';
import type { Report, Section } from '../../inference/report.ts';
import {
  gridOver,
  histogramLayer,
  normalitySections,
  normalScore,
} from '../../inference/sections.ts';
import { decompose, inner } from '../../numerics/least-squares.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { type RowLaw, scoreOf } from '../curve/errors.ts';
import type { Conditional } from '../model.ts';

/** The 99.9% point of χ²(1). */
const CLEAR_TREND = 10.83;

/** Φ⁻¹(F(y)), which needs no moment of the law. */
export function quantileResiduals(conditionals: Conditional[], y: Float64Array): number[] {
  return conditionals.map(({ logCdf, logSurvival }, row) =>
    normalScore(logCdf(y[row]), () => logSurvival(y[row])),
  );
}

export function residualSections(
  residuals: number[],
  fitted: number[],
  source: number[],
): Section[] {
  const [quantiles, probabilities] = normalitySections(residuals, source);
  if (fitted.every((value) => value === fitted[0])) return [quantiles, probabilities];
  const against: Section = {
    tab: 'Residuals',
    title: 'Against the fit',
    caption: 'A bend calls for another curve, and a fan for a scale formula.',
    content: {
      kind: 'chart',
      x: { title: 'Fitted value' },
      y: { title: 'Quantile residual' },
      layers: [
        { kind: 'rule', y: 0, colour: 'faint' },
        { kind: 'points', x: fitted, y: residuals, source },
      ],
    },
  };
  return [quantiles, against, probabilities];
}

/** Koenker's (1981) test of the squared residuals against the ranks of the fitted values. */
export function spreadWarnings(residuals: number[], fitted: number[]): string[] {
  if (fitted.every((value) => value === fitted[0])) return [];
  const sorted = fitted.toSorted((a, b) => a - b);
  const rankOf = new Map(sorted.map((value, rank) => [value, rank]));
  const squares = residuals.map((value) => value * value);
  const mean = meanOf(squares);
  const centred = squares.map((value) => value - mean);
  const ranks = fitted.map((value) => rankOf.get(value) ?? 0);
  const left = decompose([ranks.map(() => 1), ranks]).solve(centred).residuals;
  const statistic = squares.length * (1 - inner(left, left) / inner(centred, centred));
  return statistic > CLEAR_TREND
    ? [
        'The spread of the residuals changes along the curve. A scale formula (--scale) may gain more than another law.',
      ]
    : [];
}

/** The standardised errors under their law, which must be the same for every row. */
export function errorDensitySection(rows: RowLaw[], y: Float64Array): Section {
  const { standard, m } = rows[0];
  const bars = histogramLayer(rows.map((own, row) => scoreOf(own, y[row]) - m));
  const x = gridOver(bars);
  const modes = modesOf(standard).map((mode) => formatNumber(mode - m, 3));
  return {
    tab: 'Residuals',
    title: 'Errors under their law',
    caption: `Distances from the curve, in units of the scale.${modes.length > 1 ? ` The law has peaks at ${listOf(modes)}.` : ''}`,
    content: {
      kind: 'chart',
      x: { title: 'Standardised error' },
      y: { title: 'Density' },
      layers: [
        bars,
        { kind: 'line', x, y: x.map((value) => Math.exp(standard.logDensity(value + m))) },
      ],
    },
  };
}

export function rowColumns(
  conditionals: Conditional[],
  y: Float64Array,
  residuals: number[],
): Report['byRow']['columns'] {
  return [
    { name: 'response', values: [...y] },
    { name: 'fitted', values: conditionals.map(({ curve }) => curve) },
    { name: 'quantile_residual', values: residuals },
    {
      name: 'pearson_residual',
      values: conditionals.map(({ mean, variance }, row) =>
        variance() < Infinity ? (y[row] - mean()) / Math.sqrt(variance()) : Number.NaN,
      ),
    },
  ];
}
