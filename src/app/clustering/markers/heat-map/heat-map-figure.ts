import { listedPopulations } from '../../../../cytometry/markers/populations.ts';
import { formatCount } from '../../../../data/format.ts';
import { tabulate } from '../../../../numerics/vector.ts';
import {
  baseLayout,
  type Figure,
  line,
  type Margin,
  plainText,
  type Trace,
} from '../../../plot/figure.ts';
import type { Theme } from '../../../plot/theme.ts';
import { colourOf, frequency, labelOf, shortened } from '../labels.ts';
import type { Arranged } from './arrangement.ts';
import { heatColours, heatScale, type Scaling } from './scaling.ts';

/** Cells of one shade share a trace, so that two thousand cells are quick to draw. */
const SHADES = 48;
const ROW_HEIGHT = 24;
const TREE_WIDTH = 90;
/** Between the tree and the cells, for each row's dot. */
const DOT_WIDTH = 22;
const LONGEST_LABEL = 44;
const CHARACTER_WIDTH = 7;
/** The colour key, in rows below the last population. */
const KEY = { gap: 0.2, height: 0.45, rows: 1 };

type Box = { left: number; right: number; top: number; bottom: number };

function boxes(list: Box[], colour: string): Trace {
  return {
    type: 'scatter',
    mode: 'none',
    x: list.flatMap(({ left, right }) => [left, right, right, left, left, null]),
    y: list.flatMap(({ top, bottom }) => [top, top, bottom, bottom, top, null]),
    fill: 'toself',
    fillcolor: colour,
    hoverinfo: 'skip',
  };
}

function geometryOf(statistics: Arranged) {
  const rowLabels = listedPopulations(statistics).map((one) =>
    shortened(labelOf(one), LONGEST_LABEL),
  );
  const titles = statistics.markers.map(({ shortTitle }) => shortened(shortTitle, LONGEST_LABEL));
  const widthOf = (texts: string[]) =>
    CHARACTER_WIDTH * Math.max(...texts.map(({ length }) => length));
  const cellWidth = Math.max(22, 360 / titles.length);
  const upright = widthOf(titles) > cellWidth;
  const lead = DOT_WIDTH + (statistics.forks.length > 0 ? TREE_WIDTH : 0);
  const margin: Margin = {
    l: 16,
    r: 160 + widthOf(rowLabels),
    t: 24 + (upright ? widthOf(titles) : 12),
    b: 28,
  };
  return { rowLabels, titles, cellWidth, upright, lead, margin };
}

/** The size in pixels at which the heat map's labels all fit. */
export function heatMapSize(statistics: Arranged): { width: number; height: number } {
  const { rowLabels, titles, cellWidth, lead, margin } = geometryOf(statistics);
  return {
    width: Math.round(margin.l + lead + titles.length * cellWidth + margin.r),
    height: margin.t + (rowLabels.length + KEY.rows) * ROW_HEIGHT + margin.b,
  };
}

/** The heat map as a figure for files and reports: marker j spans x from j to j + 1. */
export function heatMapFigure(
  statistics: Arranged,
  theme: Theme,
  scaling: Scaling = 'range',
): Figure {
  const rows = listedPopulations(statistics);
  const { rowLabels, titles, cellWidth, upright, lead, margin } = geometryOf(statistics);
  const { level, ends, diverging } = heatScale(statistics, scaling);
  const keyWidth = titles.length * Math.min(1, 200 / (titles.length * cellWidth));
  const keyTop = rows.length + KEY.gap + KEY.height;
  const shades = tabulate(SHADES + 1, (shade): Box[] => [
    {
      left: (keyWidth * shade) / (SHADES + 1),
      // The next shade covers the rest, so that no seam shows.
      right: keyWidth,
      top: keyTop - KEY.height / 2,
      bottom: keyTop + KEY.height / 2,
    },
  ]);
  const gap = 0.5 / cellWidth;
  for (const [i, { profiles }] of rows.entries()) {
    for (const [j, { transformedMedian }] of profiles.entries()) {
      if (Number.isNaN(transformedMedian)) continue;
      const cell = { left: j + gap, right: j + 1 - gap, top: i + 0.02, bottom: i + 0.98 };
      shades[Math.round(SHADES * level(transformedMedian, j))].push(cell);
    }
  }
  const note = (text: string, x: number, y: number, xanchor: 'left' | 'right') => ({
    text: plainText(text),
    x,
    y,
    xanchor,
    showarrow: false,
  });
  const bare = { showgrid: false, zeroline: false, fixedrange: true };
  return {
    data: [
      ...shades.map((list, shade) =>
        boxes(list, heatColours(shade / SHADES, diverging, theme).background),
      ),
      line(
        statistics.forks.flatMap((fork) => [
          ...fork.map(([x]) => ((x - 1) * TREE_WIDTH - DOT_WIDTH) / cellWidth),
          null,
        ]),
        statistics.forks.flatMap((fork) => [...fork.map(([, y]) => y), null]),
        theme.inkSoft,
        1,
      ),
      {
        type: 'scatter',
        mode: 'markers',
        x: rows.map(() => -DOT_WIDTH / 2 / cellWidth),
        y: rows.map((_, i) => i + 0.5),
        marker: { size: 10, color: rows.map((row) => colourOf(row, theme)) },
        hoverinfo: 'skip',
      },
    ],
    layout: {
      ...baseLayout(theme, margin),
      xaxis: {
        ...bare,
        range: [-(lead + 1) / cellWidth, titles.length],
        side: 'top',
        tickangle: upright ? -90 : 0,
        tickvals: titles.map((_, j) => j + 0.5),
        ticktext: titles.map(plainText),
      },
      yaxis: {
        ...bare,
        range: [rows.length + KEY.rows, 0],
        side: 'right',
        ticks: 'outside',
        tickcolor: theme.surface,
        tickvals: rows.map((_, i) => i + 0.5),
        ticktext: rowLabels.map(plainText),
      },
      annotations: [
        ...rows.flatMap(({ count }, i) =>
          [formatCount(count), frequency(count, statistics.parentRows)].map((text, place) => ({
            ...note(text, titles.length, i + 0.5, 'right'),
            xshift: margin.r - 16 - 72 * (1 - place),
          })),
        ),
        ...['Count', 'Share'].map((text, place) => ({
          ...note(text, titles.length, 0, 'right'),
          xshift: margin.r - 16 - 72 * (1 - place),
          yshift: 8,
        })),
        { ...note(ends[0], 0, keyTop, 'left'), yshift: -15 },
        { ...note(ends[1], keyWidth, keyTop, 'right'), yshift: -15 },
      ],
    },
  };
}
