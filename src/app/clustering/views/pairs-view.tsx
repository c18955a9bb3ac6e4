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
import { interact, useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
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
  const request = useMemo(() => {
    const panels = pairPanels(columns).map(({ pair }) => pair);
    return { dataset, result, limit: MOST_PAIRS_DOTS, panels, style: PAIRS_CONTOURS };
  }, [dataset, result, columns]);
  const byDensity = useInteraction(({ shading }) => shading === 'density');
  const { scene, sampling } = useScene(request, byDensity ? 'density' : 'cluster');
  const figure = useMemo(() => pairsFigure(scene, columns), [scene, columns]);
  const { t, r, b, l } = figure.layout.margin;
  const margins = [t, r, b, l].map((pixels) => `calc(${pixels}px * var(--magnify))`);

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
    <ViewFrame tools={tools} caption={`${contours} ${sampling} Click a panel to enlarge it.`}>
      <div className="pairs">
        <Plot figure={figure} label="Scatter plots of each pair of columns" still />
        <div className="pairs-panels" style={{ inset: margins.join(' ') }}>
          {pairPanels(columns).map(({ pair, across, up }) => {
            const [x, y] = pair.map((column) => titles[column]);
            const inset = [1 - up[1], 1 - across[1], up[0], across[0]];
            return (
              <button
                key={pair.join()}
                type="button"
                aria-label={pair[0] === pair[1] ? `Enlarge ${x}` : `Enlarge ${y} against ${x}`}
                title={pair[0] === pair[1] ? x : `${y} against ${x}`}
                style={{ inset: inset.map((share) => `${100 * share}%`).join(' ') }}
                onClick={() => interact({ view: 'scatter', x: names[pair[0]], y: names[pair[1]] })}
              >
                {pair[0] === pair[1] && <span className="truncate">{x}</span>}
              </button>
            );
          })}
        </div>
      </div>
    </ViewFrame>
  );
}
