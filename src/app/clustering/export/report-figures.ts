import type { Figure } from '../../plot/figure.ts';
import { figureToSvg } from '../../plot/image/image.ts';
import { summarised } from '../../plot/raster/rasteriser.ts';
import { paperTheme } from '../../plot/use-theme.ts';
import { describeContours } from '../figures/captions.ts';
import { criteriaFigure, seriesOf } from '../figures/criteria.ts';
import { ROWS_TO_PLACE_A_CLUSTER } from '../figures/framing.ts';
import { histogramFigure } from '../figures/histogram.ts';
import { keptRows } from '../figures/kept-rows.ts';
import { MOST_PAIRED_COLUMNS, PAIRS_CONTOURS, pairPanels, pairsFigure } from '../figures/pairs.ts';
import { type Plane, planeOf } from '../figures/plane.ts';
import { sampleClusters } from '../figures/sample.ts';
import { SCATTER_CONTOURS, scatterFigure } from '../figures/scatter.ts';
import type { Scene } from '../figures/scene.ts';
import { type ContourStyle, prepareShapes, shapesOf } from '../shapes/shapes.ts';
import { axesOf, useSuggestedAxes } from '../state/axes.ts';
import { candidateKeyOf } from '../state/candidates.ts';
import { useInteraction } from '../state/interaction.ts';
import { type Result, useRun } from '../state/run.ts';

const WIDTH = 760;
/** Each dot is an element of the document, so a report turns to rasters sooner than the page does. */
const MOST_DOTS = 20_000;

/** The result as it stands, whatever is selected or in focus on the page. */
async function sceneOf(
  { dataset, project }: Omit<Plane, 'pair'>,
  { fit, clusters, assignments }: Result,
  panels: [number, number][],
  contours: ContourStyle,
): Promise<Scene> {
  const model = project?.(fit.model) ?? fit.model;
  await Promise.all(panels.flat().map((column) => summarised(dataset.columns[column])));
  const isCut = fit.found?.cut !== undefined;
  await prepareShapes(
    model,
    { dataset, clusters, assignments, isCut },
    panels,
    contours,
    () => true,
  );
  const dense = keptRows(dataset).count * panels.length > MOST_DOTS;
  return {
    dataset,
    dense,
    sample: sampleClusters(assignments, dense ? ROWS_TO_PLACE_A_CLUSTER : Infinity),
    clusters,
    shapes: shapesOf(model, contours),
    isCut,
    assignments,
    contours,
    shading: 'cluster',
    wholeRange: false,
    theme: paperTheme(),
  };
}

/** The figures of the open result. Captions are plain text, and may hold the user's names. */
export async function reportFigures(): Promise<{ caption: string; svg: string }[]> {
  const { dataset, result, candidates, criterion } = useRun.getState();
  if (!dataset || !result) return [];
  const figures: { caption: string; svg: string }[] = [];
  async function add(caption: string, figure: Figure, height: number) {
    figures.push({ caption, svg: await figureToSvg(figure, { width: WIDTH, height }) });
  }

  const { suggestion } = useSuggestedAxes.getState();
  const { directions, places } = axesOf(dataset, result, suggestion, useInteraction.getState());
  const plane = planeOf(dataset, directions, places);
  const [x, y] = plane.pair;
  const [across, up] = [x, y].map((column) => plane.dataset.axes[column].title);
  const scene = await sceneOf(plane, result, [[x, y]], SCATTER_CONTOURS);
  if (x === y) {
    const caption = `Histogram of ${across}, under each cluster’s density times its weight.`;
    await add(caption, histogramFigure(scene, x), 420);
  } else {
    const caption = `${up} against ${across}, coloured by cluster. ${describeContours(scene, [x, y])}`;
    await add(caption, scatterFigure(scene, [x, y]), 560);
  }

  const columns = [...dataset.names.keys()].slice(0, MOST_PAIRED_COLUMNS);
  if (columns.length > 2) {
    const panels = pairPanels(columns).map(({ pair }) => pair);
    const which = columns.length < dataset.names.length ? `the first ${columns.length}` : 'the';
    const paired = await sceneOf({ dataset }, result, panels, PAIRS_CONTOURS);
    const figure = pairsFigure(paired, columns);
    await add(`Each pair of ${which} columns. ${describeContours(paired)}`, figure, 700);
  }

  const series = seriesOf(candidates, scene.theme);
  if (!result.fit.found && series.flatMap(({ fits }) => fits).length > 1) {
    const caption = `${criterion.toUpperCase()} of the models tried, as a distance from the best. The reported model is ringed.`;
    await add(
      caption,
      criteriaFigure(series, criterion, candidateKeyOf(result.fit), scene.theme),
      340,
    );
  }
  return figures;
}
