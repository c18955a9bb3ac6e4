/** The experts' curves over their rows, the gate below them, and what the mixture predicts. */
import { listOf } from '../../data/format.ts';
import type { ChartAxis, Layer, Section } from '../../inference/report.ts';
import { gridOver, histogramLayer } from '../../inference/sections.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import type { Vector } from '../../numerics/vector.ts';
import { type Frame, typicalFrame } from '../formula/frame.ts';
import type { Conditional } from '../model.ts';
import { bandLayers, continuousVariables, gridAlong, rangeAround } from '../views/curve.ts';
import type { ExpertsFit } from './fit.ts';

const MOST_VARIABLES = 3;
const DASHES = [undefined, 'dash', 'dot', 'dashdot'] as const;

type Shown = Pick<ExpertsFit, 'mixture' | 'theta' | 'clusters'>;

function chart(
  tab: string,
  title: string,
  caption: string,
  x: ChartAxis,
  y: ChartAxis,
  layers: Layer[],
): Section {
  return { tab, title, caption, content: { kind: 'chart', x, y, layers } };
}

/** Its dashes tell an expert apart as well as its colour. */
function expertLine(k: number, x: Vector, y: Vector): Layer {
  return {
    kind: 'line',
    name: `Expert ${k + 1}`,
    colour: k + 1,
    dash: DASHES[k % DASHES.length],
    x,
    y,
  };
}

function clusterLayers(
  { mixture, theta, clusters }: Shown,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
): Layer[] {
  return mixture.posterior(theta).memberships.map((own, k) => {
    const rows = [...clusters.keys()].filter((row) => clusters[row] === k);
    return {
      kind: 'points',
      name: `Rows of expert ${k + 1}`,
      colour: k + 1,
      x: rows.map((row) => x[row]),
      y: rows.map((row) => y[row]),
      source: rows.map((row) => mixture.problem.frame.source[row]),
      labels: rows.map((row) => `Expert ${k + 1}, with probability ${own[row].toFixed(2)}`),
    };
  });
}

/** Each row's place on the curve of its own expert. */
function ownCurves({ mixture, theta, clusters }: Shown, frame: Frame): Vector {
  const experts = mixture.expertsOn(theta, frame);
  return clusters.map((k, row) => experts[k][row].curve);
}

export const hasMoments = ({ variance }: Conditional): boolean => variance() < Infinity;

function prediction(x: Vector, along: Conditional[]): { caption: string; layers: Layer[] } {
  const y = along.map(({ curve }) => curve);
  if (!along.every(hasMoments)) {
    const lacking = Number.isFinite(along[0].mean())
      ? 'ν ≤ 2, so there is no variance'
      : 'ν ≤ 1, so there is no mean or variance';
    return {
      caption: `An expert has ${lacking}. These are the median and quantiles of the mixture.`,
      layers: [...bandLayers(x, along), { kind: 'line', name: 'Median', x, y }],
    };
  }
  const [low, high] = [-2, 2].map((reach) =>
    along.map(({ variance }, i) => y[i] + reach * Math.sqrt(variance())),
  );
  const quantiles = [0.025, 0.975].map(
    (share, i): Layer => ({
      kind: 'line',
      name: i === 0 ? '95% of rows' : undefined,
      dash: 'dot',
      thin: true,
      x,
      y: along.map(({ quantile }) => quantile(share)),
    }),
  );
  return {
    caption:
      'For a new row whose expert is unknown. Where the experts part, the mean lies between them, and few rows are near it.',
    layers: [
      { kind: 'band', name: '± 2 standard deviations', x, low, high },
      ...quantiles,
      { kind: 'line', name: 'Mean', x, y },
    ],
  };
}

/** The curves, the gate if it depends on this predictor, and the prediction. */
function sectionsAlong(shown: Shown, name: string, values: Float64Array): Section[] {
  const { mixture, theta } = shown;
  const { frame, y, response, variables, gateVariables } = mixture.problem;
  const { x, grid } = gridAlong(frame, name, values);
  const others = variables.filter((other) => other !== name);
  const held = others.length > 0 ? ` At typical values of ${listOf(others)}.` : '';
  const [fitted, typical] = [frame, typicalFrame(frame, name, values)].map((rows) =>
    ownCurves(shown, rows),
  );
  const moved = Array.from(y, (value, row) => value + (typical[row] - fitted[row]));
  const across = { title: name };
  const up = { title: response, range: rangeAround(moved) };
  const predicted = prediction(x, mixture.conditionals(theta, grid));

  const curves = chart(
    'Fit',
    `${response} against ${name}`,
    `Each row has the colour of its likeliest expert.${held}${held && ' Each point is moved to those values along its expert’s fit.'}`,
    across,
    up,
    [
      ...clusterLayers(shown, values, moved),
      ...mixture.expertsOn(theta, grid).map((own, k) =>
        expertLine(
          k,
          x,
          own.map(({ curve }) => curve),
        ),
      ),
    ],
  );
  const gate = chart(
    'Fit',
    `Gate against ${name}`,
    `The chance of each expert before the response is seen.${held}`,
    across,
    { title: 'Chance', range: [-0.03, 1.03] },
    mixture.chancesOn(theta, grid).map((own, k) => expertLine(k, x, [...own])),
  );
  const showsGate = mixture.count > 1 && (gateVariables.includes(name) || others.length === 0);
  return [
    curves,
    ...(showsGate ? [gate] : []),
    chart(
      'Prediction',
      `Predicted ${response} against ${name}`,
      predicted.caption + held,
      across,
      up,
      [
        ...predicted.layers,
        { kind: 'points', colour: 'ink', x: [...values], y: moved, source: frame.source },
      ],
    ),
  ];
}

function densitySection({ mixture, theta }: Shown): Section {
  const { frame, y, response } = mixture.problem;
  const bars = histogramLayer(y);
  const x = gridOver(bars);
  const chances = mixture.chancesOn(theta, frame);
  const parts = mixture
    .expertsOn(theta, frame)
    .map(([own], k) => x.map((value) => chances[k][0] * Math.exp(own.logDensity(value))));
  const total = x.map((_, i) => parts.reduce((height, own) => height + own[i], 0));
  return chart(
    'Fit',
    `Fitted law of ${response}`,
    'The histogram of the column, under the mixture and each expert’s share of it.',
    { title: response },
    { title: 'Density' },
    [
      bars,
      { kind: 'line', name: 'Mixture', colour: 'ink', x, y: total },
      ...parts.map((own, k) => expertLine(k, x, own)),
    ],
  );
}

function observedSection(shown: Shown): Section {
  const { frame, y, response } = shown.mixture.problem;
  const x = ownCurves(shown, frame);
  const ends = rangeOf(x);
  return chart(
    'Fit',
    'Observed against fitted',
    'Each row is fitted by its likeliest expert.',
    { title: `Fitted ${response}` },
    { title: response },
    [{ kind: 'line', colour: 'faint', x: ends, y: ends }, ...clusterLayers(shown, x, y)],
  );
}

export function chartSections(shown: Shown): Section[] {
  const { problem } = shown.mixture;
  if (problem.variables.length === 0) return [densitySection(shown)];
  const continuous = continuousVariables(problem).slice(0, MOST_VARIABLES);
  const isWhole = problem.variables.length === 1 && continuous.length === 1;
  return [
    ...continuous.flatMap(({ name, values }) => sectionsAlong(shown, name, values)),
    ...(isWhole ? [] : [observedSection(shown)]),
  ];
}
