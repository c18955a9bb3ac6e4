import { axis, baseLayout, type Figure, plainText, type Trace } from '../../plot/figure.ts';
import { type ContourStyle, cloudLayer, contourLayer } from './layers.ts';
import { clusterNumbers, spreadApart } from './numbers.ts';
import { sampleSize } from './sample.ts';
import type { Scene } from './scene.ts';
import { axisRange } from './spread.ts';

/** Beyond this, points overlap too much to be pointed at, and their markers slow the plot. */
const MOST_HOVER_TARGETS = 1500;

export const SCATTER_CONTOURS: ContourStyle = {
  levels: [
    { mass: 0.5, width: 2 },
    { mass: 0.9, width: 1 },
  ],
  gridSize: 72,
};

export function scatterFigure(scene: Scene, pair: [number, number]): Figure {
  const { dataset, theme, wholeRange } = scene;
  const { traces, peaks } = contourLayer(scene, pair, SCATTER_CONTOURS);
  const ranges = pair.map((column) => axisRange(dataset.columns[column], wholeRange));
  const [xaxis, yaxis] = pair.map((column, i) =>
    axis(theme, dataset.names[column], { range: ranges[i] }),
  );
  const hoverable = sampleSize(scene.sample) <= MOST_HOVER_TARGETS;
  return {
    data: hoverable ? [...traces, hoverTargets(scene, pair)] : traces,
    layout: {
      ...baseLayout(theme),
      xaxis,
      yaxis,
      annotations: clusterNumbers(scene, spreadApart(peaks, ranges, 0.04)),
      // The user's zoom lasts through the frames of a fit, until the axes themselves change.
      uirevision: JSON.stringify([pair.map((column) => dataset.names[column]), wholeRange]),
    },
    clouds: [cloudLayer(scene, pair)],
  };
}

/** Invisible markers over the cloud, which answer the pointer. */
function hoverTargets({ dataset, sample }: Scene, pair: [number, number]): Trace {
  const [x, y] = pair.map((column) => sample.flat().map((row) => dataset.columns[column][row]));
  const [xName, yName] = pair.map((column) => plainText(dataset.names[column]));
  return {
    type: 'scatter',
    mode: 'markers',
    x,
    y,
    text: sample.flatMap((rows, cluster) =>
      rows.map((row) => `Row ${row + 1}${cluster > 0 ? `, cluster ${cluster}` : ''}`),
    ),
    marker: { opacity: 0 },
    hovertemplate: `<b>%{text}</b><br>${xName}: %{x}<br>${yName}: %{y}<extra></extra>`,
  };
}
