import { useMemo, useTransition } from 'react';
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { countOf } from '../../../data/format.ts';
import { GLOSSARY } from '../../glossary.ts';
import { padded, spreadOf } from '../../plot/density/spread.ts';
import { Plot } from '../../plot/plot.tsx';
import type { Range } from '../../plot/range.ts';
import { findRowsInside } from '../../plot/raster/rasteriser.ts';
import { HOW_TO_DRAW, reachBeyond } from '../../plot/regions/outline.ts';
import { describeContours } from '../figures/captions.ts';
import { aboutRepeats, shadeKey } from '../figures/key.ts';
import { isRastered, type Scene } from '../figures/scene.ts';
import { markedWithin } from '../samples/shown/subsets.ts';
import { useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { select } from '../state/selection.ts';
import { ColourField, useLevels } from './colour-field.tsx';
import { AxisFields, ContourSwitch, FarValuesSwitch } from './scene-tools.tsx';
import { SelectionTools } from './selection-tools.tsx';
import { useScatter } from './use-scatter.ts';
import { ViewFrame, type ViewProps } from './view.tsx';

const ZOOMING = 'Drag to zoom; double-click to return.';

function howToRead(scene: Scene, pair: [number, number]): string {
  const { shading, contours, clusters, shapes } = scene;
  if (clusters.length === 0) return '';
  if (pair[0] === pair[1])
    return 'Each curve is a cluster’s density times its weight; the dotted one is their sum.';
  if (shading === 'density')
    return 'Colour runs from blue, where rows are sparse, to yellow, where they crowd.';
  if (shading === 'uncertainty') return `Uncertainty: ${GLOSSARY.uncertainty}`;
  if (shading === 'outliers') {
    return 'A score of 0.99 puts a row farther out than 99% of its component, over all fitted columns.';
  }
  const arrows = shapes?.arrows([0, 1]).length
    ? ' Arrows are the directions of skew, from each location.'
    : '';
  return contours ? describeContours(scene, pair) + arrows : '';
}

function aboutDirections(partial: Uint8Array): string {
  const unplaced = partial.reduce((count, flag) => count + flag, 0);
  const missing = unplaced > 0 ? ` Not drawn: ${countOf(unplaced, 'row')} with missing cells.` : '';
  return `A direction is a weighted sum of all the columns, chosen to show the clusters.${missing}`;
}

export function ScatterView({ source, dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const shading = useInteraction((state) => state.shading);
  const levels = useLevels(source.table);
  const { scene, sampling, figure, label, x, y } = useScatter(dataset, result, shading, levels);
  const partial = scene.dataset === dataset ? undefined : result?.assignments.partial;
  const onDirections = useMemo(() => (partial ? aboutDirections(partial) : ''), [partial]);
  const reading = useMemo(() => howToRead(scene, [x, y]), [scene, x, y]);
  const single = x === y;
  const tool = useInteraction((state) => (single ? undefined : state.tool));
  const [, startSelecting] = useTransition();

  function selectInside(points: Vertex[], ranges: Range[]) {
    const across = scene.dataset.columns[x];
    const up = scene.dataset.columns[y];
    const whole = [across, up].map((values) => padded(spreadOf(values).whole));
    const outline = isRastered(scene) ? reachBeyond(points, ranges, whole) : points;
    startSelecting(async () => {
      const rows = await findRowsInside(across, up, outline);
      if (useRun.getState().dataset === dataset) select(markedWithin(rows, scene.shown));
    });
  }

  const tools = (
    <>
      <AxisFields dataset={dataset} />
      {!single && (
        <>
          <ColourField table={source.table} />
          <ContourSwitch />
        </>
      )}
      <FarValuesSwitch scene={scene} columns={[x, y]} />
      {!single && <SelectionTools />}
    </>
  );
  return (
    <ViewFrame
      follows="model"
      tools={tools}
      caption={`${reading} ${onDirections} ${single ? '' : `${sampling} ${aboutRepeats(levels?.names.length ?? 0)}`} ${tool ? HOW_TO_DRAW[tool] : ZOOMING}`}
    >
      {!single && <ShadeKey scene={scene} />}
      <Plot figure={figure} label={label} tool={tool} onShape={selectInside} />
    </ViewFrame>
  );
}

function ShadeKey({ scene }: { scene: Scene }) {
  const key = shadeKey(scene);
  if (key.length === 0) return null;
  return (
    <ul className="key" aria-label="Key to the colours">
      {key.map(({ name, colour }) => (
        <li key={name}>
          <span className="swatch" style={{ background: colour }} />
          {name}
        </li>
      ))}
    </ul>
  );
}
