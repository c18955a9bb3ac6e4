import type { Annotations } from 'plotly.js';
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import type { Theme } from '../theme.ts';

/** A cluster's number in a ring of its colour, so that colour is never its only sign. */
export function badge(
  cluster: number,
  [x, y]: Vertex,
  theme: Theme,
  colour = cluster,
): Partial<Annotations> {
  return {
    x,
    y,
    text: String(cluster),
    showarrow: false,
    width: 13,
    height: 13,
    borderpad: 0,
    borderwidth: 1.5,
    bordercolor: theme.cluster(colour),
    bgcolor: theme.surface,
    font: { size: 9, color: theme.ink, weight: 600 },
  };
}
