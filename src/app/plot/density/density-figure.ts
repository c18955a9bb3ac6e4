import type { Numbers } from '../../../data/table.ts';
import { dataAxis, type ShownAxis } from '../axis.ts';
import { axis, baseLayout, type Figure, line, type Trace } from '../figure.ts';
import type { Theme } from '../theme.ts';
import type { Bins } from './bins.ts';
import { padded, spreadOf } from './spread.ts';

export interface DensityContent {
  /** Transformed, as `axes` say. Without `y`, it is a histogram. */
  x: Numbers;
  y?: Numbers;
  axes: readonly ShownAxis[];
  /** The rows to draw; all, if it is absent. The axes do not depend on it. */
  mask?: Uint8Array;
  /** The drawn rows that are not marked here are pale. */
  selected?: Uint8Array;
}

/** Two columns, with each row coloured by how crowded its neighbourhood is. */
export function densityFigure(content: DensityContent & { y: Numbers }, theme: Theme): Figure {
  const { x, y, axes, mask, selected } = content;
  const ranges = [x, y].map((values) => padded(spreadOf(values).near));
  const colouring = { by: 'density', ramp: theme.density } as const;
  return {
    // Plotly leaves out a panel that has no trace.
    data: [line([], [], theme.ink, 0)],
    layout: {
      ...baseLayout(theme),
      xaxis: dataAxis(theme, axes[0], ranges[0]),
      yaxis: dataAxis(theme, axes[1], ranges[1]),
      uirevision: JSON.stringify([axes, ranges]),
    },
    rasters: [{ axes: '', x, y, mask, selected, colouring, pale: theme.axis }],
    transforms: axes.map(({ transform }) => transform),
  };
}

/** The last of the `layers` is in colour. Heights are shares of the tallest bar, so a draw looks like the whole. */
export function binnedFigure({ x, axes }: DensityContent, layers: Bins[], theme: Theme): Figure {
  const range = padded(spreadOf(x).near);
  const tallest = Math.max(...layers.flatMap(({ densities }) => densities)) || 1;
  const bars = ({ edges, densities }: Bins, k: number): Trace => ({
    ...line(
      edges.flatMap((edge) => [edge, edge]),
      [0, ...densities.flatMap((density) => [density, density]), 0].map((d) => (100 * d) / tallest),
      theme.ink,
      0,
    ),
    fill: 'toself',
    fillcolor: k === layers.length - 1 ? theme.density[1] : theme.axis,
    opacity: 0.65,
  });
  return {
    data: [line([], [], theme.ink, 0), ...layers.map(bars)],
    layout: {
      ...baseLayout(theme),
      xaxis: dataAxis(theme, axes[0], range, { showgrid: false }),
      yaxis: axis(theme, '% of the tallest bar', { range: [0, 112], fixedrange: true }),
      uirevision: JSON.stringify([axes, range]),
    },
    transforms: [axes[0].transform],
  };
}
