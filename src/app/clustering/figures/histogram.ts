import { axis, baseLayout, type Figure } from '../../plot/figure.ts';
import { clusterNumbers, densityLayer } from './layers.ts';
import type { Scene } from './scene.ts';
import { axisRange } from './spread.ts';

export function histogramFigure(scene: Scene, column: number): Figure {
  const { dataset, theme, wholeRange } = scene;
  const { traces, peaks, top } = densityLayer(scene, column, 2.4);
  const range = axisRange(dataset.columns[column], wholeRange);
  return {
    data: traces,
    layout: {
      ...baseLayout(theme),
      xaxis: axis(theme, dataset.names[column], { range, showgrid: false }),
      yaxis: axis(theme, 'Density', { range: [0, 1.1 * top] }),
      annotations: clusterNumbers(scene, peaks, 16),
      uirevision: JSON.stringify([dataset.names[column], wholeRange]),
    },
  };
}
