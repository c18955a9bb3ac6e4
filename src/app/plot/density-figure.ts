import type { Vertex } from '../../data/polygon.ts';
import type { Axis } from '../../data/preparation/prepared-dataset.ts';
import type { Numbers } from '../../data/table.ts';
import { clamp } from '../../numerics/vector.ts';
import { dataAxis } from './axis.ts';
import { baseLayout, type Figure, line, plainText } from './figure.ts';
import { padded, spreadOf } from './spread.ts';
import type { Theme } from './theme.ts';

export interface Outline {
  name: string;
  points: Vertex[];
}

export interface DensityContent {
  /** Transformed, as `axes` say. */
  x: Numbers;
  y: Numbers;
  axes: readonly Axis[];
  /** The rows to draw; all, if it is absent. The axes do not depend on it. */
  mask?: Uint8Array;
  outlines?: Outline[];
}

/** Two columns, with each row coloured by how crowded its neighbourhood is. */
export function densityFigure(content: DensityContent, theme: Theme): Figure {
  const { x, y, axes, mask, outlines = [] } = content;
  const ranges = [x, y].map((values) => padded(spreadOf(values).near));
  const rings = outlines.map(({ points }) =>
    [0, 1].map((axis) => [...points, ...points.slice(0, 1)].map((point) => point[axis])),
  );
  return {
    // Plotly leaves out a panel that has no trace.
    data: [line([], [], theme.ink, 0), ...rings.map(([xs, ys]) => line(xs, ys, theme.ink, 1.5))],
    layout: {
      ...baseLayout(theme),
      xaxis: dataAxis(theme, axes[0], ranges[0]),
      yaxis: dataAxis(theme, axes[1], ranges[1]),
      annotations: rings.map(([xs, ys], index) => ({
        x: clamp(xs[ys.indexOf(Math.max(...ys))], ...ranges[0]),
        y: clamp(Math.max(...ys), ...ranges[1]),
        text: `\u00a0${plainText(outlines[index].name)}\u00a0`,
        showarrow: false,
        font: { size: 11, color: theme.ink, weight: 600 },
        bgcolor: theme.surface,
        bordercolor: theme.ink,
      })),
      uirevision: JSON.stringify([axes, ranges]),
    },
    rasters: [
      { axes: '', x, y, mask, colouring: { by: 'density', ramp: theme.density }, pale: theme.axis },
    ],
    transforms: axes.map(({ transform }) => transform),
  };
}
