import { scaleOf } from '../../../cytometry/transforms/transform.ts';
import { formatNumber } from '../../../data/format.ts';
import { dataAxis } from '../../plot/axis.ts';
import { baseLayout, type Figure, plainText, type Trace } from '../../plot/figure.ts';
import { arrowsTrace } from '../../plot/marks/arrows.ts';
import type { ContourStyle } from '../shapes/shapes.ts';
import { axisRange, farMarks } from './framing.ts';
import { shadeKey } from './key.ts';
import { contourLayer } from './layers.ts';
import { clusterNumbers } from './numbers.ts';
import { pointLayers } from './points.ts';
import { sampleSize } from './sample.ts';
import { drawnRows, nameOfRow, type Scene } from './scene.ts';

/** Beyond this, points overlap too much to be pointed at, and their markers slow the plot. */
const MOST_HOVER_TARGETS = 1500;

/** With more rows than this, the plot is a raster. */
export const MOST_SCATTER_DOTS = 30_000;

export const SCATTER_CONTOURS: ContourStyle = {
  levels: [
    { mass: 0.5, width: 2 },
    { mass: 0.9, width: 1 },
  ],
  gridSize: 72,
};

export function scatterFigure(scene: Scene, pair: [number, number]): Figure {
  const { dataset, theme, wholeRange } = scene;
  const { traces, peaks } = contourLayer(scene, pair);
  const ranges = pair.map((column) => axisRange(scene, column));
  const [xaxis, yaxis] = pair.map((column, i) => dataAxis(theme, dataset.axes[column], ranges[i]));
  const arrows = scene.contours && scene.shapes?.arrows(pair);
  const hoverable = !scene.dense && sampleSize(drawnRows(scene)) <= MOST_HOVER_TARGETS;
  return {
    data: [
      ...traces,
      ...(arrows?.length ? [arrowsTrace(arrows, theme.ink)] : []),
      farMarks(scene, pair),
      ...(hoverable ? [hoverTargets(scene, pair)] : []),
    ],
    layout: {
      ...baseLayout(theme),
      xaxis,
      yaxis,
      annotations: clusterNumbers(scene, peaks),
      // The user's zoom lasts through the frames of a fit, until the axes themselves change.
      uirevision: JSON.stringify([pair.map((column) => dataset.axes[column]), wholeRange]),
    },
    ...pointLayers(scene, pair),
    transforms: pair.map((column) => dataset.axes[column].transform),
    exported: { key: shadeKey(scene) },
  };
}

/** Invisible markers over the cloud, which answer the pointer. */
function hoverTargets(scene: Scene, pair: [number, number]): Trace {
  const { dataset } = scene;
  const sample = drawnRows(scene);
  const [x, y] = pair.map((column) => sample.flat().map((row) => dataset.columns[column][row]));
  const [xName, yName] = pair.map((column) => plainText(dataset.axes[column].title));
  const scales = pair.map((column) => scaleOf(dataset.axes[column].transform));
  return {
    type: 'scatter',
    mode: 'markers',
    x,
    y,
    text: sample.flatMap((rows, cluster) => rows.map((row) => describeRow(scene, row, cluster))),
    customdata: x.map((_, i) =>
      [x[i], y[i]].map((value, j) => formatNumber(scales[j].inverse(value), 6)),
    ),
    marker: { opacity: 0 },
    hovertemplate: `%{text}<br>${xName}: %{customdata[0]}<br>${yName}: %{customdata[1]}<extra></extra>`,
  };
}

function describeRow(scene: Scene, row: number, cluster: number): string {
  const { clusters, assignments, levels } = scene;
  if (cluster === 0) return `<b>${nameOfRow(scene, row)}</b>`;
  const title = `<b>${nameOfRow(scene, row)}, ${plainText(clusters[cluster - 1].name) || `cluster ${cluster}`}</b>`;
  if (!assignments) return title;
  const standing = assignments.partial[row]
    ? 'some cells missing'
    : `outlier score ${assignments.outlierScore[row].toFixed(3)}`;
  const level = levels?.names[levels.codes[row] - 1];
  const kind = levels && level ? `<br>${plainText(`${levels.column}: ${level}`)}` : '';
  return `${title}${kind}<br>Uncertainty ${assignments.uncertainty[row].toFixed(3)}, ${standing}`;
}
