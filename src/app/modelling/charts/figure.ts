/** A report's chart as a figure. */
import type { Shape } from 'plotly.js';
import { formatCount, formatNumber } from '../../../data/format.ts';
import type { ChartContent, Layer } from '../../../inference/report.ts';
import {
  baseLayout,
  type Figure,
  type KeyEntry,
  plainText,
  type Trace,
} from '../../plot/figure.ts';
import { dashAt, symbolAt } from '../../plot/marks/symbols.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';
import { chartAxis, plotted } from './axes.ts';
import { bandOutline, barsOutline, levelOutline, type Path } from './outlines.ts';
import { placesWithin, thinLine, thinPoints } from './thinning.ts';

/** In a whole chart, and along one line. More would make Plotly's SVG slow to answer. */
const MOST_POINTS = 2500;
const MOST_VERTICES = 4000;
const BAND_OPACITY = 0.16;
const BAR_OPACITY = 0.55;
/** Under a date axis, whose labels may take two lines. */
const DATE_MARGIN = 62;

export interface Drawn {
  figure: Figure;
  key: KeyEntry[];
  /** Says what was left out, if anything was. */
  thinned?: string;
}

function colourOf({ colour }: Layer, theme: Theme): string {
  if (typeof colour === 'number') return theme.cluster(colour);
  const roles = { ink: theme.inkSoft, faint: theme.cluster(0), warning: theme.shade(2) };
  return colour ? roles[colour] : theme.accent;
}

/** A place in the palette also has its own shape and dash, so that colour is never the only sign. */
function styleOf(layer: Layer): Omit<KeyEntry, 'name' | 'colour'> {
  const place = typeof layer.colour === 'number' ? Math.max(0, layer.colour - 1) : 0;
  switch (layer.kind) {
    case 'points':
      return { symbol: layer.colour === 'warning' ? 'x' : symbolAt(place) };
    case 'line':
      return { dash: layer.dash ?? (layer.name ? dashAt(place) : 'solid') };
    case 'band':
      return { symbol: 'square', opacity: 2 * BAND_OPACITY };
    case 'bars':
      return { symbol: 'square', opacity: BAR_OPACITY };
    case 'contours':
      return { dash: 'solid' };
    case 'rule':
      return { dash: 'dash' };
  }
}

function traceOf(chart: ChartContent, { x, y }: Path, more: Trace): Trace {
  return {
    type: 'scatter',
    mode: 'lines',
    x: x.map((value) => plotted(chart.x, value)),
    y: y.map((value) => plotted(chart.y, value)),
    hoverinfo: 'skip',
    ...more,
  };
}

/** Empty unless the layer has a value for each x. */
function placesOf(layer: Layer, points: number, window?: Range): number[] {
  if (layer.kind === 'rule' || layer.kind === 'contours') return [];
  if (layer.kind === 'points') {
    const all = placesWithin(layer.x, window);
    // Within a zoom, a layer keeps its share of the points that may be drawn.
    return thinPoints(layer.x, layer.y, all, Math.ceil((MOST_POINTS * layer.x.length) / points));
  }
  const [low, high] = layer.kind === 'band' ? [layer.low, layer.high] : [layer.y, layer.y];
  const isLong = layer.x.length > MOST_VERTICES;
  return thinLine(
    low,
    high,
    placesWithin(layer.x, isLong ? window : undefined, true),
    MOST_VERTICES,
  );
}

function tracesOf(
  chart: ChartContent,
  layer: Layer,
  places: number[],
  theme: Theme,
  points: number,
): Trace[] {
  const color = colourOf(layer, theme);
  const { symbol, dash } = styleOf(layer);
  const pick = <Value>(values: Value[]) => places.map((i) => values[i]);
  const area: Trace = { fill: 'toself', fillcolor: color };
  switch (layer.kind) {
    case 'points': {
      const { name, source, labels } = layer;
      const words = (i: number) => [name, source && `Row ${source[i] + 1}`, labels?.[i]];
      const size = points > 1000 ? 4 : points > 100 ? 5.5 : 7;
      return [
        traceOf(
          chart,
          { x: pick(layer.x), y: pick(layer.y) },
          {
            mode: 'markers',
            marker: { color, symbol, size, opacity: points > 1000 ? 0.5 : 0.75 },
            text: places.map((i) => plainText(words(i).filter(Boolean).join(' · '))),
            hoverinfo: 'x+y+text',
            ...(source && { customdata: pick(source).map(String) }),
          },
        ),
      ];
    }
    case 'line': {
      const line = { color, dash, width: layer.thin ? 1 : 2 };
      return [traceOf(chart, { x: pick(layer.x), y: pick(layer.y) }, { line })];
    }
    case 'band':
      return [
        traceOf(chart, bandOutline(layer, places), {
          ...area,
          opacity: BAND_OPACITY,
          line: { width: 0 },
        }),
      ];
    case 'bars': {
      const line = { color: places.length > 100 ? color : theme.surface, width: 1 };
      return [
        traceOf(chart, barsOutline(layer, places), {
          ...area,
          opacity: BAR_OPACITY,
          line,
          hoveron: 'points',
        }),
      ];
    }
    case 'contours':
      return layer.levels.map((level) =>
        traceOf(chart, levelOutline(layer, level), {
          line: { color, width: 1.5 },
          text: `Level ${formatNumber(level)}`,
          hoverinfo: 'text',
        }),
      );
    case 'rule':
      return [];
  }
}

function rulesOf(chart: ChartContent, layer: Layer, theme: Theme): Partial<Shape>[] {
  if (layer.kind !== 'rule') return [];
  const common = {
    type: 'line',
    line: { color: colourOf(layer, theme), width: 1.25, dash: 'dash' },
  } as const;
  const x = plotted(chart.x, layer.x ?? Number.NaN);
  const y = plotted(chart.y, layer.y ?? Number.NaN);
  const rules: Partial<Shape>[] = [];
  if (x !== null) rules.push({ ...common, x0: x, x1: x, yref: 'paper', y0: 0, y1: 1 });
  if (y !== null) rules.push({ ...common, y0: y, y1: y, xref: 'paper', x0: 0, x1: 1 });
  return rules;
}

/** `window` is the stretch of x that is zoomed into, within which less needs to be left out. */
export function drawChart(chart: ChartContent, theme: Theme, window?: Range): Drawn {
  const { layers } = chart;
  const points = layers.reduce(
    (sum, layer) => sum + (layer.kind === 'points' ? layer.x.length : 0),
    0,
  );
  const places = layers.map((layer) =>
    placesOf(layer, points, layer.kind === 'points' && points <= MOST_POINTS ? undefined : window),
  );
  const shown = layers.reduce(
    (sum, { kind }, i) => sum + (kind === 'points' ? places[i].length : 0),
    0,
  );
  const hasLongLine = layers.some(
    ({ kind, x }) => kind !== 'points' && Array.isArray(x) && x.length > MOST_VERTICES,
  );
  const thinned = [
    shown < points &&
      `${formatCount(shown)} of ${formatCount(points)} points are drawn, with the outlying ones.`,
    hasLongLine && 'Long lines are drawn through their highs and lows.',
  ].filter(Boolean);

  const key = layers
    .flatMap((layer) =>
      layer.name ? { name: layer.name, colour: colourOf(layer, theme), ...styleOf(layer) } : [],
    )
    .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
  const figure: Figure = {
    data: layers.flatMap((layer, i) => tracesOf(chart, layer, places[i], theme, shown)),
    layout: {
      ...baseLayout(theme, chart.x.scale === 'date' ? { b: DATE_MARGIN } : {}),
      xaxis: chartAxis(theme, chart.x),
      yaxis: chartAxis(theme, chart.y),
      shapes: layers.flatMap((layer) => rulesOf(chart, layer, theme)),
    },
    exported: { key },
  };
  return { figure, key, thinned: thinned.join(' ') || undefined };
}

/** The figure with a ring around the points of this row of the table, even any that were thinned away. */
export function withRowMarked(
  figure: Figure,
  chart: ChartContent,
  theme: Theme,
  row?: number,
): Figure {
  const path: Path = { x: [], y: [] };
  for (const layer of chart.layers) {
    if (layer.kind !== 'points') continue;
    for (const [i, own] of layer.source?.entries() ?? []) {
      if (own !== row) continue;
      path.x.push(layer.x[i]);
      path.y.push(layer.y[i]);
    }
  }
  if (path.x.length === 0) return figure;
  const marker = { symbol: 'circle-open', size: 15, color: theme.shade(2), line: { width: 2.5 } };
  const ring = traceOf(chart, path, { mode: 'markers', marker, cliponaxis: false });
  return { ...figure, data: [...figure.data, ring] };
}
