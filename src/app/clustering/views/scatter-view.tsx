import { useMemo } from 'react';
import { SelectField } from '../../parts/fields.tsx';
import { Plot } from '../../plot/plot.tsx';
import { histogramFigure } from '../figures/histogram.ts';
import { SCATTER_CONTOURS, scatterFigure } from '../figures/scatter.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { ContourSwitch, FarValuesSwitch } from './scene-tools.tsx';
import { useScene } from './use-scene.ts';
import { ViewFrame, type ViewProps } from './view.tsx';

const MOST_POINTS = 30_000;
const MASSES = SCATTER_CONTOURS.levels.map(({ mass }) => `${100 * mass}%`).join(' and ');
const ZOOMING = 'Drag to zoom; double-click to return.';

/** Two columns against each other or, where both axes have the same one, its histogram. */
export function ScatterView({ dataset }: ViewProps) {
  const { names, columns } = dataset;
  const { x: xName = '', y: yName = '' } = useInteraction();
  const x = Math.max(0, names.indexOf(xName));
  const y = names.includes(yName) ? names.indexOf(yName) : (x + 1) % names.length;
  const single = x === y;

  const { scene, sampling } = useScene(dataset, MOST_POINTS);
  const figure = useMemo(
    () => (single ? histogramFigure(scene, x) : scatterFigure(scene, [x, y])),
    [scene, single, x, y],
  );

  function chooseAcross(name: string) {
    if (single) interact({ x: name, y: name });
    // Choosing the column that is on the other axis swaps the two.
    else interact({ x: name, y: name === names[y] ? names[x] : names[y] });
  }

  const choices = names.map((name) => ({ value: name, name }));
  const tools = (
    <>
      <SelectField label="Across" value={names[x]} choices={choices} onChange={chooseAcross} />
      <SelectField
        label="Up"
        value={names[y]}
        choices={choices.with(x, { value: names[x], name: 'Density' })}
        onChange={(name) => interact({ x: names[x], y: name })}
      />
      {!single && <ContourSwitch />}
      <FarValuesSwitch columns={single ? [columns[x]] : [columns[x], columns[y]]} />
    </>
  );

  if (single) {
    const curves =
      'Each curve is a cluster’s density times its weight; the dotted one is their sum.';
    return (
      <ViewFrame tools={tools} caption={`${scene.model ? curves : ''} ${ZOOMING}`}>
        <Plot figure={figure} label={`Histogram of ${names[x]}`} />
      </ViewFrame>
    );
  }
  const contours = `Contours enclose ${MASSES} of each cluster’s fitted probability.`;
  const caption = `${scene.model && scene.contours ? contours : ''} ${sampling} ${ZOOMING}`;
  return (
    <ViewFrame tools={tools} caption={caption}>
      <Plot figure={figure} label={`Scatter plot of ${names[y]} against ${names[x]}`} />
    </ViewFrame>
  );
}
