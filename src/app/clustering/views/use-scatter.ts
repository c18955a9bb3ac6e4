import { useDeferredValue, useMemo } from 'react';
import type { PreparedDataset } from '../../../data/preparation/prepared-dataset.ts';
import type { Dataset } from '../../../data/table.ts';
import { histogramFigure } from '../figures/histogram.ts';
import { MOST_SCATTER_DOTS, SCATTER_CONTOURS, scatterFigure } from '../figures/scatter.ts';
import type { Shading } from '../figures/shading.ts';
import { plottedColumns, useInteraction } from '../state/interaction.ts';
import type { Result } from '../state/run.ts';
import { type SceneRequest, useScene } from './use-scene.ts';

/** The columns on the two axes, which all scatter plots share. */
export function useAxes(dataset: Dataset): [number, number] {
  return plottedColumns(dataset, useInteraction());
}

/** Two columns against each other or, where both axes have the same one, its histogram. */
export function useScatter(
  dataset: PreparedDataset,
  result: Result | undefined,
  shading?: Shading,
) {
  // The old picture stays while new columns are being measured.
  const { x: xName, y: yName } = useInteraction();
  const [x, y] = plottedColumns(dataset, {
    x: useDeferredValue(xName),
    y: useDeferredValue(yName),
  });
  const request = useMemo(
    (): SceneRequest => ({
      dataset,
      result,
      limit: MOST_SCATTER_DOTS,
      panels: [[x, y]],
      style: SCATTER_CONTOURS,
    }),
    [dataset, result, x, y],
  );
  const { scene, sampling } = useScene(request, shading);
  const figure = useMemo(
    () => (x === y ? histogramFigure(scene, x) : scatterFigure(scene, [x, y])),
    [scene, x, y],
  );
  const [across, up] = [x, y].map((column) => dataset.axes[column].title);
  const label = x === y ? `Histogram of ${across}` : `Scatter plot of ${up} against ${across}`;
  return { scene, sampling, figure, label, x, y };
}
