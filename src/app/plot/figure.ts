import type { Annotations, Layout, LayoutAxis, PlotData } from 'plotly.js';
import type { GateTransform } from '../../cytometry/transforms/gate-transform.ts';
import type { Dash, MarkerSymbol } from './marks/symbols.ts';
import type { Raster } from './raster/rasterise.ts';
import type { Theme } from './theme.ts';

export type Trace = Partial<PlotData>;

export interface Margin {
  l: number;
  r: number;
  t: number;
  b: number;
}

/**
 * Points painted on a canvas under the plot. Thousands of SVG markers are too slow to follow EM,
 * and WebGL is missing or emulated on many of the machines in a laboratory.
 */
export interface Cloud {
  /** The pair of axes: '' for `xaxis` and `yaxis`, '2' for `xaxis2` and `yaxis2`. */
  axes: string;
  radius: number;
  /** `scale` multiplies the radius. */
  groups: { x: number[]; y: number[]; colour: string; opacity: number; scale?: number }[];
}

/** A line painted on that canvas, where Plotly would take too long over hundreds. A null lifts the pen. */
export interface Stroke {
  axes: string;
  x: (number | null)[];
  y: (number | null)[];
  colour: string;
  width: number;
  opacity: number;
  fill?: string;
  dashes: number[];
}

export interface KeyEntry {
  name: string;
  colour: string;
  symbol?: MarkerSymbol;
  /** For a series that is a pale area. */
  opacity?: number;
  /** For a series that is a line. */
  dash?: Dash;
}

/** All that a plot shows. Margins are fixed, so that clouds line up with the axes. */
export interface Figure {
  data: Trace[];
  layout: Partial<Layout> & { margin: Margin };
  clouds?: Cloud[];
  /** For more rows than a cloud can hold. They lie under the clouds; `axes` is as for those. */
  rasters?: (Raster & { axes: string })[];
  strokes?: Stroke[];
  /** Those of `xaxis` and `yaxis`, so that their ticks can follow a zoom. */
  transforms?: GateTransform[];
  /** What the page shows around the plot, and an exported image must therefore hold itself. */
  exported?: {
    annotations?: Partial<Annotations>[];
    key?: KeyEntry[];
    keyWidth?: number;
    /** In place of its size on the page. */
    size?: { width: number; height: number };
  };
}

/** Plotly reads tags, entities, `%{…}` templates and `$…$` in any text. This keeps text as text. */
export function plainText(text: string): string {
  return text.replace(/[&<>%{}$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function baseLayout(theme: Theme, margin: Partial<Margin> = {}): Figure['layout'] {
  return {
    margin: { l: 64, r: 20, t: 12, b: 48, ...margin },
    font: { family: theme.font, size: 11, color: theme.inkSoft },
    paper_bgcolor: 'rgba(0,0,0,0)',
    plot_bgcolor: 'rgba(0,0,0,0)',
    showlegend: false,
    hovermode: 'closest',
    hoverlabel: {
      bgcolor: theme.surface,
      bordercolor: theme.axis,
      font: { family: theme.font, size: 12, color: theme.ink },
    },
  };
}

/** The colour behind a figure. Its own paper is clear, to show the canvas. */
export function surfaceOf(layout: Figure['layout']): string {
  return layout.hoverlabel?.bgcolor ?? 'white';
}

export function axis(theme: Theme, title = '', more: Partial<LayoutAxis> = {}) {
  return {
    type: 'linear',
    showline: true,
    linecolor: theme.axis,
    ticks: 'outside',
    ticklen: 4,
    tickcolor: theme.axis,
    gridcolor: theme.grid,
    zeroline: false,
    // 200k rather than 200,000, which would not fit the fixed margin.
    exponentformat: 'SI',
    ...more,
    title: {
      text: plainText(title),
      font: { size: 12, color: theme.ink },
      standoff: 10,
      ...more.title,
    },
    ...(more.minor && {
      minor: { ticks: 'outside', ticklen: 2, tickcolor: theme.axis, ...more.minor },
    }),
  } satisfies Partial<LayoutAxis>;
}

export function line(x: Trace['x'], y: Trace['y'], colour: string, width: number): Trace {
  return {
    type: 'scatter',
    mode: 'lines',
    x,
    y,
    line: { color: colour, width, simplify: false },
    hoverinfo: 'skip',
  };
}
