import { dataAxis } from '../../plot/axis.ts';
import { axis, baseLayout, type Figure } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import { axisRange, farMarks } from './framing.ts';
import { densityLayer } from './layers.ts';
import { clusterNumbers } from './numbers.ts';
import type { Scene } from './scene.ts';

export function histogramFigure(scene: Scene, column: number): Figure {
  const { dataset, theme, wholeRange } = scene;
  const { traces, peaks, top } = densityLayer(scene, column, 2.4);
  const range = axisRange(scene, column);
  const heights: Range = [0, 1.1 * top];
  return {
    data: [...traces, farMarks(scene, [column])],
    layout: {
      ...baseLayout(theme),
      xaxis: dataAxis(theme, dataset.axes[column], range, { showgrid: false }),
      yaxis: axis(theme, 'Density', { range: heights }),
      annotations: clusterNumbers(scene, peaks, 0.04 * top),
      uirevision: JSON.stringify([dataset.axes[column], wholeRange]),
    },
    transforms: [dataset.axes[column].transform],
  };
}
