/** What is shown of a response that limits hide in part. */
import { countOf, formatNumber } from '../../data/format.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Layer, Report, Section } from '../../inference/report.ts';
import { gridOver, histogramLayer, normalScore } from '../../inference/sections.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { logAdd } from '../../numerics/vector.ts';
import { aliasedEstimates, aliasWarnings } from '../views/aliases.ts';
import { plainReport } from '../views/plain.ts';
import { ratioSections } from '../views/ratios.ts';
import { separationWarnings } from '../views/separation.ts';
import { type Interval, logMassIn } from './interval.ts';
import type { LimitedModel, Parts } from './model.ts';
import type { Hidden, LimitedProblem } from './problem.ts';

/** The fitted density is the mean of the laws of this many rows. */
const AVERAGED_ROWS = 300;

const isUnderLimit = (own: Hidden) => own === 'zero' || own?.[0] === -Infinity;

/** Φ⁻¹(G(y)), with G drawn at random within the step that a hidden response stands for (Dunn and Smyth, 1996). */
function randomisedResiduals(
  { y, hidden, window, seed }: LimitedProblem,
  parts: Parts[],
): number[] {
  const random = createRandom(seed);
  return parts.map(({ law, logContinuous, logZero }, row) => {
    const logWeight = logContinuous - logMassIn(law, window);
    const logMass = (low: number, high: number) => {
      const inside: Interval = [Math.max(low, window[0]), Math.min(high, window[1])];
      return inside[0] < inside[1] ? logWeight + logMassIn(law, inside) : -Infinity;
    };
    const own = hidden[row];
    const [low, high] = own === 'zero' ? [-Infinity, -Infinity] : (own ?? [y[row], y[row]]);
    const logStep = logAdd(logMass(low, high), isUnderLimit(own) ? logZero : -Infinity);
    const logBelow = isUnderLimit(own) ? -Infinity : logAdd(logZero, logMass(-Infinity, low));
    const share = random.uniform();
    const logCdf = logAdd(logBelow, Math.log(share) + logStep);
    const logSurvival = logAdd(logMass(high, Infinity), Math.log1p(-share) + logStep);
    // A row exactly on the edge of the window has no mass beyond it, and gets half a row's.
    const finite = (log: number) => (log === -Infinity ? Math.log(0.5 / y.length) : log);
    return normalScore(finite(logCdf), () => finite(logSurvival));
  });
}

/** Each row's fitted chances of being a true zero, under the lower limit and over the upper one. */
function chancesOf(
  { limits, window }: LimitedProblem,
  { law, logContinuous, logZero }: Parts,
): number[] {
  const massIn = ([low, high]: Interval) =>
    low < high ? Math.exp(logContinuous + logMassIn(law, [low, high]) - logMassIn(law, window)) : 0;
  return [Math.exp(logZero), massIn([window[0], limits[0]]), massIn([limits[1], window[1]])];
}

function histogramSection(problem: LimitedProblem, parts: Parts[], shares: number[]): Section {
  const { y, hidden, limits, window, response, seed } = problem;
  const bars = histogramLayer(
    y.filter((_, row) => !hidden[row]),
    y.length,
  );
  const { width } = bars;
  const x = gridOver(bars).filter(
    (at) => at >= Math.max(limits[0], window[0]) && at <= Math.min(limits[1], window[1]),
  );
  const chosen = sampleIndices(y.length, Math.min(y.length, AVERAGED_ROWS), createRandom(seed));
  const weighted = Array.from(chosen, (row) => ({
    law: parts[row].law,
    logWeight: parts[row].logContinuous - logMassIn(parts[row].law, window),
  }));
  const density = x.map((at) =>
    meanOf(weighted.map(({ law, logWeight }) => Math.exp(logWeight + law.logDensity(at)))),
  );

  const left = bars.x[0] - 1.5 * width;
  const right = bars.x[bars.x.length - 1] + 1.5 * width;
  const [zero, under, over] = shares.map((share) => share / width);
  const piles: Layer[] = [
    { kind: 'bars', name: 'True zeros', colour: 3, x: [left], y: [zero], width },
    {
      kind: 'bars',
      name: 'Under the limit',
      colour: 2,
      x: [left],
      y: [under],
      base: [zero],
      width,
    },
    { kind: 'bars', name: 'Over the limit', colour: 4, x: [right], y: [over], width },
  ];
  const shown = piles.filter((_, k) => shares[k] > 0);
  const sides =
    shown.length > 0
      ? ' The bars at the side have the fitted shares of the hidden rows as their areas.'
      : '';
  return {
    tab: 'Fit',
    title: `Seen values of ${response}`,
    caption: `The rows that were seen exactly, under the fitted density.${sides}`,
    content: {
      kind: 'chart',
      x: { title: response },
      y: { title: 'Density' },
      layers: [bars, ...shown, { kind: 'line', name: 'Fitted density', x, y: density }],
    },
  };
}

/** Sets the hidden rows apart in a chart of the response. A censored row is drawn at its limit. A true zero has no place on the curve's scale. */
function withHiddenApart(section: Section, { hidden, frame }: LimitedProblem): Section {
  if (section.content.kind !== 'chart' || !hidden.some(Boolean)) return section;
  const layers = section.content.layers.flatMap((layer): Layer[] => {
    if (layer.kind !== 'points' || layer.source !== frame.source) return [layer];
    const some = (wanted: (own: Hidden) => boolean) => {
      const kept = (values: number[]) => values.filter((_, row) => wanted(hidden[row]));
      return { ...layer, x: kept(layer.x), y: kept(layer.y), source: kept(frame.source) };
    };
    return [
      { ...some(Array.isArray), name: 'Censored', colour: 2 },
      { ...some((own) => !own), name: 'Seen' },
    ].filter(({ x }) => x.length > 0);
  });
  return { ...section, content: { ...section.content, layers } };
}

function sharesSection(
  { hidden, limits, mix }: LimitedProblem,
  [zero, under, over]: number[],
): Section[] {
  const count = (wanted: (own: Hidden) => boolean) => hidden.filter(wanted).length;
  const lines = [
    {
      cells: ['At the lower limit, or zero', count(isUnderLimit), (zero + under) * hidden.length],
      shown: zero + under > 0,
    },
    {
      cells: ['… of which true zeros', null, zero * hidden.length],
      shown: Boolean(mix) && under > 0,
    },
    {
      cells: ['At the upper limit', count((own) => own?.[0] === limits[1]), over * hidden.length],
      shown: over > 0,
    },
  ].filter(({ shown }) => shown);
  if (lines.length === 0) return [];
  const columns = [
    { name: 'Rows' },
    { name: 'Counted', decimals: 0 },
    { name: 'Fitted', decimals: 1 },
  ];
  return [
    {
      tab: 'Fit',
      title: 'Hidden rows',
      content: { kind: 'table', columns, rows: lines.map(({ cells }) => ({ cells })) },
    },
  ];
}

function describedBy({ kind, window, isLogged }: LimitedProblem): string {
  if (kind === 'censored') return 'the response as it would be without limits';
  if (kind === 'two-part') return 'the rows that have a value, and the chance of having one';
  const cut = window.flatMap((end, k) =>
    Number.isFinite(end)
      ? `${['under', 'over'][k]} ${formatNumber(isLogged ? Math.exp(end) : end)}`
      : [],
  );
  return cut.length > 0 ? `all rows, also those ${cut.join(' or ')}` : 'all rows';
}

export function limitedReport(
  problem: LimitedProblem,
  model: LimitedModel,
  fitted: Fitted,
): Report {
  const { kind, hidden, mix, variables } = problem;
  const parts = model.parts(fitted.theta);
  const mixing = mix ? [mix.predictor] : [];
  const estimates = [...fitted.estimates, ...aliasedEstimates(mixing)];
  const report = plainReport(
    problem,
    model,
    { ...fitted, estimates },
    randomisedResiduals(problem, parts),
  );
  const chances = parts.map((own) => chancesOf(problem, own));
  const shares = [0, 1, 2].map((k) => meanOf(chances.map((own) => own[k])));
  const hiddenRows = hidden.filter(Boolean).length;

  const [curves, others] = [true, false].map((wanted) =>
    report.sections.filter(({ tab }) => (tab === 'Fit') === wanted),
  );
  const seenOnly = (values: (number | string)[]) =>
    values.map((value, row) => (hidden[row] ? Number.NaN : value));
  const continuous = parts.map(({ law, logContinuous }, row) => {
    const own = hidden[row];
    if (own === 'zero') return 0;
    if (!own || !isUnderLimit(own)) return 1;
    return 1 / (1 + Math.exp(parts[row].logZero - logContinuous - logMassIn(law, own)));
  });

  return {
    ...report,
    title: `${report.title}, ${kind}`,
    warnings: [
      ...(kind === 'censored' && hiddenRows === 0
        ? ['No row is censored, so this is an ordinary regression. Check the limits.']
        : []),
      ...aliasWarnings(mixing),
      ...separationWarnings(mixing, estimates),
      ...report.warnings,
    ],
    facts: [
      ...(kind === 'truncated'
        ? []
        : [
            {
              id: 'hiddenRows',
              name: 'Hidden rows',
              value: hiddenRows,
              meaning: 'Rows whose response is censored or a zero.',
            },
          ]),
      ...report.facts,
    ],
    notes: [
      ...report.notes,
      `The estimates describe ${describedBy(problem)}.`,
      ...(hiddenRows > 0
        ? [
            `The residuals of ${countOf(hiddenRows, 'hidden row')} are drawn at random within their range.`,
          ]
        : []),
    ],
    sections: [
      histogramSection(problem, parts, shares),
      ...(variables.length > 0 ? curves.map((section) => withHiddenApart(section, problem)) : []),
      ...sharesSection(problem, shares),
      // Survival would be that of the continuous part alone.
      ...others.filter(({ tab }) => !mix || tab !== 'Survival'),
      ...(mix?.link === 'logit'
        ? ratioSections(estimates, mix.predictor, 'Odds ratios of having a value')
        : []),
    ],
    byRow: {
      ...report.byRow,
      columns: [
        ...report.byRow.columns
          .filter(({ name }) => name !== 'pearson_residual')
          .map((column) =>
            column.name === 'response' ? { ...column, values: seenOnly(column.values) } : column,
          ),
        { name: 'hidden', values: hidden.map((own) => Number(Boolean(own))) },
        ...(mix ? [{ name: 'continuous_probability', values: continuous }] : []),
      ],
    },
  };
}
