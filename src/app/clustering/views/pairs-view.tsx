import { useDeferredValue, useMemo, useState } from 'react';
import { SelectField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Plot } from '../../plot/plot.tsx';
import { describeContours } from '../figures/captions.ts';
import {
  MOST_PAIRED_COLUMNS,
  MOST_PAIRS_DOTS,
  PAIRS_CONTOURS,
  pairPanels,
  pairsFigure,
} from '../figures/pairs.ts';
import { useShown } from '../samples/shown/shown.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { PanelButtons } from './panel-buttons.tsx';
import { ContourSwitch, FarValuesSwitch } from './scene-tools.tsx';
import { useScene } from './use-scene.ts';
import { ViewFrame, type ViewProps } from './view.tsx';

export function PairsView(props: ViewProps) {
  if (props.dataset.names.length > 1) return <Pairs {...props} />;
  return (
    <Placeholder title="Pairs need two columns">
      The histogram of the one chosen column is under Contours.
    </Placeholder>
  );
}

function Pairs({ dataset }: ViewProps) {
  const { names } = dataset;
  const titles = dataset.axes.map(({ title }) => title);
  const [chosenFirst, setFirst] = useState(0);
  const first = useDeferredValue(chosenFirst);
  const columns = useMemo(
    () => [...names.keys()].slice(first, first + MOST_PAIRED_COLUMNS),
    [names, first],
  );
  const result = useRun((run) => run.result);
  const shown = useShown();
  const request = useMemo(() => {
    const panels = pairPanels(columns).map(({ pair }) => pair);
    return { dataset, result, limit: MOST_PAIRS_DOTS, panels, style: PAIRS_CONTOURS, shown };
  }, [dataset, result, columns, shown]);
  const byDensity = useInteraction(({ shading }) => shading === 'density');
  const { scene, sampling } = useScene(request, byDensity ? 'density' : 'cluster');
  const figure = useMemo(() => pairsFigure(scene, columns), [scene, columns]);
  const panels = pairPanels(columns).map(({ pair, across, up }) => {
    const [x, y] = pair.map((column) => titles[column]);
    const single = pair[0] === pair[1];
    const title = single ? x : `${y} against ${x}`;
    return {
      key: pair.join(),
      label: `Enlarge ${title}`,
      title,
      across,
      up,
      content: single && <span className="truncate">{x}</span>,
      onClick: () => interact({ view: 'scatter', x: names[pair[0]], y: names[pair[1]] }),
    };
  });

  const tools = (
    <>
      {names.length > MOST_PAIRED_COLUMNS && (
        <SelectField
          label="Columns"
          value={String(chosenFirst)}
          choices={titles.slice(0, 1 - MOST_PAIRED_COLUMNS).map((name, index) => ({
            value: String(index),
            name: `${name} to ${titles[index + MOST_PAIRED_COLUMNS - 1]}`,
          }))}
          onChange={(value) => setFirst(Number(value))}
        />
      )}
      <SelectField
        label="Colour"
        value={byDensity ? 'density' : 'cluster'}
        choices={[
          { value: 'cluster', name: 'Cluster' },
          { value: 'density', name: 'Density' },
        ]}
        onChange={(shading) => interact({ shading })}
      />
      <ContourSwitch />
      <FarValuesSwitch scene={scene} columns={columns} />
    </>
  );
  const contours = scene.shapes ? describeContours(scene) : '';

  return (
    <ViewFrame
      follows="model"
      tools={tools}
      caption={`${contours} ${sampling} Click a panel to enlarge it.`}
    >
      <div className="pairs">
        <Plot figure={figure} label="Scatter plots of each pair of columns" still />
        <PanelButtons margin={figure.layout.margin} panels={panels} />
      </div>
    </ViewFrame>
  );
}
