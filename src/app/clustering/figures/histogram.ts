import { axis, baseLayout, type Figure, type Range } from '../../plot/figure.ts';
import { densityLayer } from './layers.ts';
import { clusterNumbers, spreadApart } from './numbers.ts';
import type { Scene } from './scene.ts';
import { axisRange } from './spread.ts';

export function histogramFigure(scene: Scene, column: number): Figure {
  const { dataset, theme, wholeRange } = scene;
  const { traces, peaks, top } = densityLayer(scene, column, 2.4);
  const range = axisRange(dataset.columns[column], wholeRange);
  const heights: Range = [0, 1.1 * top];
  return {
    data: traces,
    layout: {
      ...baseLayout(theme),
      xaxis: axis(theme, dataset.names[column], { range, showgrid: false }),
      yaxis: axis(theme, 'Density', { range: heights }),
      annotations: clusterNumbers(scene, spreadApart(peaks, [range, heights], 0.04), 16),
      uirevision: JSON.stringify([dataset.names[column], wholeRange]),
    },
  };
}
