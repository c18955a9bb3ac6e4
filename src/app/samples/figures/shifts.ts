import type { Annotations } from 'plotly.js';
import type { Vertex } from '../../../data/polygon.ts';
import { arrowsTrace } from '../../plot/arrows.ts';
import { dataAxis } from '../../plot/axis.ts';
import { badge } from '../../plot/badge.ts';
import { baseLayout, type Cloud, type Figure, plainText } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Result } from '../state.ts';
import { dotsFor, rangesOf } from './framing.ts';

const BACKGROUND_ROWS = 12_000;

/** From each cluster's common place to where it lies in each sample, over all the calibrated rows. */
export function shiftsFigure(result: Result, pair: Vertex, stretch: number, theme: Theme): Figure {
  const { previews, axes, calibration } = result;
  const { clusters = [], samples = [] } = calibration ?? {};
  const ranges = rangesOf(result);
  const at = (vector: number[]): Vertex => [vector[pair[0]], vector[pair[1]]];
  const each = Math.ceil(BACKGROUND_ROWS / previews.length);
  const [x, y] = pair.map((j) =>
    previews.flatMap(({ before, after = before }) => [...after[j].subarray(0, each)]),
  );
  const cloud: Cloud = {
    axes: '',
    radius: dotsFor(result).radius,
    groups: [{ x, y, colour: theme.axis, opacity: 0.4 }],
  };

  const data = clusters.map(({ mean }, k) => {
    const arrows = samples
      .filter(({ absent }) => !absent[k])
      .map(({ name, shifts }) => ({
        from: at(mean),
        to: at(mean.map((value, j) => value + stretch * shifts[k][j])),
        text: `<b>${plainText(name)}</b><br>Cluster ${k + 1}`,
      }));
    return arrowsTrace(arrows, theme.cluster(k + 1), samples.length > 30 ? 0.6 : 1.5);
  });
  const annotations: Partial<Annotations>[] = clusters.map(({ mean }, k) =>
    badge(k + 1, at(mean), theme),
  );
  return {
    data,
    clouds: [cloud],
    transforms: pair.map((j) => axes[j].transform),
    layout: {
      ...baseLayout(theme),
      xaxis: dataAxis(theme, axes[pair[0]], ranges[pair[0]]),
      yaxis: dataAxis(theme, axes[pair[1]], ranges[pair[1]]),
      annotations,
      uirevision: pair.join(),
    },
  };
}
