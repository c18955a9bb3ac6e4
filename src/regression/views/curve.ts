/** The fitted curve with its quantile bands, or for one column the fitted density. */
import { listOf } from '../../data/format.ts';
import type { Layer, Section } from '../../inference/report.ts';
import { gridOver, histogramLayer } from '../../inference/sections.ts';
import { evenlySpaced, quantilesOf, rangeOf } from '../../numerics/statistics.ts';
import type { Vector } from '../../numerics/vector.ts';
import { type Frame, typicalFrame } from '../formula/frame.ts';
import type { Conditional, Model } from '../model.ts';
import type { Problem } from '../problem.ts';

const GRID_POINTS = 80;
/** Of more numeric predictors than this, those that move the curve most get a chart. */
const MOST_CHARTS = 4;

type Shown = Pick<Problem, 'frame' | 'y' | 'response' | 'variables'>;

/** The numeric predictors with enough different values to draw a curve along. */
export function continuousVariables({
  frame,
  variables,
}: Pick<Shown, 'frame' | 'variables'>): { name: string; values: Float64Array }[] {
  return variables.flatMap((name) => {
    const values = frame.variables.get(name);
    return values instanceof Float64Array && new Set(values).size > 2 ? { name, values } : [];
  });
}

/** Rows along one predictor, with the others at typical values. A factor's codes are kept whole. */
export function gridAlong(
  frame: Frame,
  name: string,
  values: Float64Array,
): { x: Vector; grid: Frame } {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const isCoded = distinct.length <= 12 && distinct.every(Number.isInteger);
  const x = isCoded ? distinct : evenlySpaced(...rangeOf(values), GRID_POINTS);
  return { x, grid: typicalFrame(frame, name, x) };
}

export function bandLayers(x: Vector, conditionals: Conditional[]): Layer[] {
  const at = (share: number) => conditionals.map(({ quantile }) => quantile(share));
  return [
    { kind: 'band', name: '95% and 50% of rows', x, low: at(0.025), high: at(0.975) },
    { kind: 'band', x, low: at(0.25), high: at(0.75) },
  ];
}

/** The rows and somewhat beyond, so that a very wide band does not flatten them. */
export function rangeAround(values: ArrayLike<number>): [number, number] {
  const [low, high] = rangeOf(values);
  return [low - 0.12 * (high - low), high + 0.12 * (high - low)];
}

function densitySection({ y, response }: Shown, conditional: Conditional): Section {
  const bars = histogramLayer(y);
  const x = gridOver(bars);
  return {
    tab: 'Fit',
    title: `Fitted law of ${response}`,
    caption: 'The histogram of the column, under the fitted density.',
    content: {
      kind: 'chart',
      x: { title: response },
      y: { title: 'Density' },
      layers: [
        bars,
        { kind: 'line', x, y: x.map((value) => Math.exp(conditional.logDensity(value))) },
      ],
    },
  };
}

function observedSection({ y, response, frame }: Shown, fitted: Conditional[]): Section {
  const x = fitted.map(({ curve }) => curve);
  const ends = quantilesOf(x, [0, 1]);
  return {
    tab: 'Fit',
    title: 'Observed against fitted',
    content: {
      kind: 'chart',
      x: { title: `Fitted ${response}` },
      y: { title: response },
      layers: [
        { kind: 'line', x: ends, y: ends },
        { kind: 'points', colour: 'ink', x, y: [...y], source: frame.source },
      ],
    },
  };
}

/** `curveName` says what the curve is, such as "Mean". */
export function curveSections(
  shown: Shown,
  model: Pick<Model, 'conditionals'>,
  theta: Vector,
  curveName: string,
): Section[] {
  const { frame, y, response, variables } = shown;
  const fitted = model.conditionals(theta, frame);
  if (variables.length === 0) return [densitySection(shown, fitted[0])];

  const courses = continuousVariables(shown).map(({ name, values }) => {
    const { x, grid } = gridAlong(frame, name, values);
    const along = model.conditionals(theta, grid);
    const [low, high] = rangeOf(along.map(({ curve }) => curve));
    return { name, values, x, along, effect: high - low };
  });
  const strongest = courses.toSorted((a, b) => b.effect - a.effect).slice(0, MOST_CHARTS);
  const charts = courses
    .filter((course) => strongest.includes(course))
    .map(({ name, values, x, along }): Section => {
      const others = variables.filter((other) => other !== name);
      const typical =
        others.length > 0 ? model.conditionals(theta, typicalFrame(frame, name, values)) : fitted;
      const moved = Array.from(y, (value, row) => value + typical[row].curve - fitted[row].curve);
      return {
        tab: 'Fit',
        title: `${response} against ${name}`,
        caption:
          others.length > 0
            ? `At typical values of ${listOf(others)}. Each point is moved to those values along the fit.`
            : undefined,
        content: {
          kind: 'chart',
          x: { title: name },
          y: { title: response, range: rangeAround(moved) },
          layers: [
            ...bandLayers(x, along),
            { kind: 'line', name: curveName, x, y: along.map(({ curve }) => curve) },
            { kind: 'points', colour: 'ink', x: [...values], y: moved, source: frame.source },
          ],
        },
      };
    });
  return variables.length === 1 && charts.length === 1
    ? charts
    : [...charts, observedSection(shown, fitted)];
}
