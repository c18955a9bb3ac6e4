import { useCallback, useMemo, useState } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { formatCount } from '../../../data/format.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { useLatest } from '../../parts/use-latest.ts';
import { useSummaries } from '../../plot/density/use-summaries.ts';
import { binMarkedRows } from '../../plot/raster/rasteriser.ts';
import { useTheme } from '../../plot/use-theme.ts';
import { ROWS_TO_PLACE_A_CLUSTER } from '../figures/framing.ts';
import { keptRows } from '../figures/kept-rows.ts';
import { sampleByCluster, sampleClusters, sampleKept, sampleSize } from '../figures/sample.ts';
import type { Scene } from '../figures/scene.ts';
import type { Levels, Shading } from '../figures/shading.ts';
import { pacedFrames } from '../fitting/pace.ts';
import { singleClusters } from '../populations/grouping.ts';
import { useSampleOfRow } from '../samples/shown/shown.ts';
import type { Subset } from '../samples/shown/subsets.ts';
import { askGeometer } from '../shapes/geometer.ts';
import { type ContourStyle, prepareShapes, shapesOf } from '../shapes/shapes.ts';
import { useInteraction } from '../state/interaction.ts';
import { type Result, useRun } from '../state/run.ts';
import { useSelection } from '../state/selection.ts';

/** While EM runs, each frame is worked out afresh, so it has fewer rows and coarser contours. */
const MOST_LIVE_ROWS = 4000;
const LIVE_GRID_SIZE = 36;
/** More moving contours than this are a tangle, and would hold back the colours. */
const MOST_LIVE_CONTOURS = 12;

/** What a view draws. It must keep its identity from one render to the next. */
export interface SceneRequest {
  dataset: PreparedDataset;
  /** Without one, the scene follows EM. */
  result: Result | undefined;
  /** Maps the result's model, where `dataset` is not the one that it was fitted to. */
  project?: (model: MixtureModel) => MixtureModel;
  /** Up to this many rows are drawn as dots. */
  limit: number;
  /** The columns of each panel; the same twice for a histogram. */
  panels: [number, number][];
  style: ContourStyle;
  /** The part of a study that is drawn. */
  shown?: Subset;
}

type Frame = Pick<Scene, 'sample' | 'clusters' | 'shapes' | 'isCut'>;

const isDense = ({ dataset, limit }: SceneRequest) => keptRows(dataset).count > limit;

async function liveFrame(
  request: SceneRequest,
  rows: number[],
  model: MixtureModel,
): Promise<Frame> {
  const style = { ...request.style, gridSize: LIVE_GRID_SIZE };
  const clusters = singleClusters(model);
  const points = rows.map((row) => request.dataset.columns.map((values) => values[row]));
  const likeliest = await askGeometer((to) => to.likeliestComponents(model, points));
  // Newer frames do not interrupt this one, or none would ever be shown.
  const outlined = clusters.length > MOST_LIVE_CONTOURS ? [] : clusters;
  await prepareShapes(
    model,
    { dataset: request.dataset, clusters: outlined },
    request.panels,
    style,
    () => !useRun.getState().result,
  );
  return {
    sample: sampleByCluster(rows, likeliest, clusters.length),
    clusters,
    shapes: shapesOf(model, style),
  };
}

/** A result's points are drawn at once, and its outlines follow. A live frame comes whole. */
function useFrame(request: SceneRequest): Frame {
  const { dataset, result, project, panels, style } = request;
  const model = result && (project?.(result.fit.model) ?? result.fit.model);
  const dense = isDense(request);
  const climbing = useRun((run) => (result ? undefined : run.climb?.model));
  const assignments = result?.assignments;
  const isCut = result?.fit.found?.cut !== undefined;
  const focus = useInteraction((state) => (result ? state.focus : undefined));
  const sample = useMemo(
    () =>
      assignments
        ? sampleClusters(assignments, dense ? ROWS_TO_PLACE_A_CLUSTER : Infinity)
        : [sampleKept(keptRows(dataset), MOST_LIVE_ROWS)],
    [assignments, dataset, dense],
  );

  const [pace] = useState(pacedFrames<Frame>);
  const prepared = useLatest<{ live?: Frame }>(
    useCallback(
      async (stillWanted) => {
        if (climbing) return { live: await pace(() => liveFrame(request, sample[0], climbing)) };
        if (result && model) {
          const clustered = { ...result, dataset: request.dataset, focus, isCut };
          await prepareShapes(model, clustered, panels, style, stillWanted);
        }
        return {};
      },
      [request, result, model, panels, style, sample, climbing, pace, focus, isCut],
    ),
  );

  const following = climbing !== undefined;
  return useMemo(() => {
    if (result && model)
      return { sample, clusters: result.clusters, shapes: shapesOf(model, style), isCut };
    return (following && prepared?.live) || { sample, clusters: [] };
  }, [result, model, style, sample, following, prepared, isCut]);
}

function useSelectedBins({ dataset, panels }: SceneRequest, selected: Uint8Array | undefined) {
  return useLatest(
    useCallback(async () => {
      if (!selected) return undefined;
      const bins: Scene['selectedBins'] = new Map();
      for (const [x, y] of panels) {
        const values = dataset.columns[x];
        if (x === y) bins.set(values, await binMarkedRows(values, selected));
      }
      return bins;
    }, [dataset, panels, selected]),
  );
}

/** The scene, and a sentence if its rows are not all. */
export function useScene(
  request: SceneRequest,
  shading: Shading = 'cluster',
  levels?: Levels,
): { scene: Scene; sampling: string } {
  const { dataset, result, panels, style, shown } = request;
  const sampleOfRow = useSampleOfRow();
  useSummaries([...new Set(panels.flat())].map((column) => dataset.columns[column]));
  const dense = isDense(request);
  const selected = useSelection(({ mask }) => mask);
  const selectedBins = useSelectedBins(request, selected);
  const { contours, wholeRange, focus } = useInteraction();
  const theme = useTheme();
  const frame = useFrame(request);
  const assignments = result?.assignments;
  const canShade = shading === 'levels' ? levels : assignments || shading === 'density';
  const shadedBy = canShade ? shading : 'cluster';

  const scene = useMemo(
    (): Scene => ({
      ...frame,
      dataset,
      dense,
      shown,
      sampleOfRow,
      selected,
      selectedBins,
      assignments,
      contours: contours ? style : undefined,
      shading: shadedBy,
      levels,
      wholeRange,
      focus,
      theme,
    }),
    [
      frame,
      dataset,
      dense,
      selected,
      selectedBins,
      assignments,
      contours,
      style,
      shown,
      sampleOfRow,
      shadedBy,
      levels,
      wholeRange,
      focus,
      theme,
    ],
  );

  const size = sampleSize(frame.sample);
  const rows = keptRows(dataset).count;
  const sampled =
    !assignments &&
    size < rows &&
    shading !== 'density' &&
    (!dense || (frame.clusters.length > 0 && !levels));
  const sampling = `A random ${formatCount(size)} of ${formatCount(rows)} rows are ${dense ? 'coloured' : 'drawn'}.`;
  return { scene, sampling: sampled ? sampling : '' };
}
