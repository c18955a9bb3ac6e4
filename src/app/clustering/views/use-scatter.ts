import { useMemo } from 'react';
import type { Dataset } from '../../../data/table.ts';
import { histogramFigure } from '../figures/histogram.ts';
import { SCATTER_CONTOURS, scatterFigure } from '../figures/scatter.ts';
import type { Shading } from '../figures/shading.ts';
import { useInteraction } from '../state/interaction.ts';
import type { Result } from '../state/run.ts';
import { type SceneRequest, useScene } from './use-scene.ts';

const MOST_POINTS = 30_000;

/** The columns on the two axes, which all scatter plots share. */
export function useAxes({ names }: Dataset): [number, number] {
  const { x: xName = '', y: yName = '' } = useInteraction();
  const x = Math.max(0, names.indexOf(xName));
  return [x, names.includes(yName) ? names.indexOf(yName) : (x + 1) % names.length];
}

/** Two columns against each other or, where both axes have the same one, its histogram. */
export function useScatter(dataset: Dataset, result: Result | undefined, shading?: Shading) {
  const [x, y] = useAxes(dataset);
  const request = useMemo(
    (): SceneRequest => ({
      dataset,
      result,
      limit: MOST_POINTS,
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
  const { names } = dataset;
  const label =
    x === y ? `Histogram of ${names[x]}` : `Scatter plot of ${names[y]} against ${names[x]}`;
  return { scene, sampling, figure, label };
}
