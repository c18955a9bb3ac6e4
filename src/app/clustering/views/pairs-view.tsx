import { useMemo, useState } from 'react';
import { SelectField } from '../../parts/fields.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Plot } from '../../plot/plot.tsx';
import { PAIRS_CONTOURS, pairPanels, pairsFigure } from '../figures/pairs.ts';
import { interact } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { ContourSwitch, FarValuesSwitch } from './scene-tools.tsx';
import { useScene } from './use-scene.ts';
import { ViewFrame, type ViewProps } from './view.tsx';

const MOST_POINTS = 10_000;
const MOST_COLUMNS = 5;
const MASS = `${100 * PAIRS_CONTOURS.levels[0].mass}%`;

export function PairsView(props: ViewProps) {
  if (props.dataset.names.length > 1) return <Pairs {...props} />;
  return (
    <Placeholder title="Pairs need two columns">
      The histogram of the one chosen column is under Clusters.
    </Placeholder>
  );
}

function Pairs({ dataset }: ViewProps) {
  const { names } = dataset;
  const [first, setFirst] = useState(0);
  const columns = useMemo(
    () => [...names.keys()].slice(first, first + MOST_COLUMNS),
    [names, first],
  );
  const result = useRun((run) => run.result);
  const request = useMemo(() => {
    const panels = pairPanels(columns).map(({ pair }) => pair);
    return { dataset, result, limit: MOST_POINTS, panels, style: PAIRS_CONTOURS };
  }, [dataset, result, columns]);
  const { scene, sampling } = useScene(request);
  const figure = useMemo(() => pairsFigure(scene, columns), [scene, columns]);
  const { t, r, b, l } = figure.layout.margin;

  const tools = (
    <>
      {names.length > MOST_COLUMNS && (
        <SelectField
          label="Columns"
          value={String(first)}
          choices={names.slice(0, 1 - MOST_COLUMNS).map((name, index) => ({
            value: String(index),
            name: `${name} to ${names[index + MOST_COLUMNS - 1]}`,
          }))}
          onChange={(value) => setFirst(Number(value))}
        />
      )}
      <ContourSwitch />
      <FarValuesSwitch scene={scene} columns={columns} />
    </>
  );
  const contours = `Contours enclose ${MASS} of each cluster’s fitted probability.`;
  const caption = `${scene.shapes && scene.contours ? contours : ''} ${sampling}`;

  return (
    <ViewFrame tools={tools} caption={`${caption} Click a panel to enlarge it.`}>
      <div className="pairs">
        <Plot figure={figure} label="Scatter plots of each pair of columns" still />
        <div className="pairs-panels" style={{ top: t, right: r, bottom: b, left: l }}>
          {pairPanels(columns).map(({ pair, across, up }) => {
            const [x, y] = pair.map((column) => names[column]);
            const inset = [1 - up[1], 1 - across[1], up[0], across[0]];
            return (
              <button
                key={pair.join()}
                type="button"
                aria-label={x === y ? `Enlarge ${x}` : `Enlarge ${y} against ${x}`}
                title={x === y ? x : `${y} against ${x}`}
                style={{ inset: inset.map((share) => `${100 * share}%`).join(' ') }}
                onClick={() => interact({ view: 'scatter', x, y })}
              >
                {x === y && <span className="truncate">{x}</span>}
              </button>
            );
          })}
        </div>
      </div>
    </ViewFrame>
  );
}
