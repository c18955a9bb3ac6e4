import { useDeferredValue, useMemo } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { histogramFigure } from '../figures/histogram.ts';
import { planeOf } from '../figures/plane.ts';
import { MOST_SCATTER_DOTS, SCATTER_CONTOURS, scatterFigure } from '../figures/scatter.ts';
import type { Levels, Shading } from '../figures/shading.ts';
import { useShown } from '../samples/shown/shown.ts';
import type { Subset } from '../samples/shown/subsets.ts';
import type { ContourStyle } from '../shapes/shapes.ts';
import { axesOf, useSuggestedAxes } from '../state/axes.ts';
import { useInteraction } from '../state/interaction.ts';
import type { Result } from '../state/run.ts';
import { type SceneRequest, useScene } from './use-scene.ts';

/** The scene on the axes that the scatter plots share. `x` and `y` index its dataset. */
export function usePlaneScene(
  dataset: PreparedDataset,
  result: Result | undefined,
  style: ContourStyle,
  shown: Subset | undefined,
  shading?: Shading,
  levels?: Levels,
) {
  // The old picture stays while new columns are being measured.
  const chosen = useInteraction();
  const suggestion = useDeferredValue(useSuggestedAxes((state) => state.suggestion));
  const { directions, places } = axesOf(dataset, result, suggestion, {
    x: useDeferredValue(chosen.x),
    y: useDeferredValue(chosen.y),
  });
  const plane = planeOf(dataset, directions, places);
  const { dataset: plotted, project } = plane;
  const [x, y] = plane.pair;
  const request = useMemo(
    (): SceneRequest => ({
      dataset: plotted,
      result,
      project,
      limit: MOST_SCATTER_DOTS,
      panels: [[x, y]],
      style,
      shown,
    }),
    [plotted, result, project, x, y, style, shown],
  );
  return { ...useScene(request, shading, levels), x, y };
}

/** Two axes against each other or, where both are the same, a histogram. */
export function useScatter(
  dataset: PreparedDataset,
  result: Result | undefined,
  shading?: Shading,
  levels?: Levels,
) {
  const { scene, sampling, x, y } = usePlaneScene(
    dataset,
    result,
    SCATTER_CONTOURS,
    useShown(),
    shading,
    levels,
  );
  const figure = useMemo(
    () => (x === y ? histogramFigure(scene, x) : scatterFigure(scene, [x, y])),
    [scene, x, y],
  );
  const [across, up] = [x, y].map((column) => scene.dataset.axes[column].title);
  const label = x === y ? `Histogram of ${across}` : `Scatter plot of ${up} against ${across}`;
  return { scene, sampling, figure, label, x, y };
}
