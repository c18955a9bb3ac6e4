import { SelectField } from '../../parts/fields.tsx';
import { Plot } from '../../plot/plot.tsx';
import { SCATTER_CONTOURS } from '../figures/scatter.ts';
import type { Scene } from '../figures/scene.ts';
import { SCORES, type Score } from '../figures/shading.ts';
import { interact, useInteraction } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { AxisFields, ContourSwitch, FarValuesSwitch } from './scene-tools.tsx';
import { useAxes, useScatter } from './use-scatter.ts';
import { ViewFrame, type ViewProps } from './view.tsx';

const MASSES = SCATTER_CONTOURS.levels.map(({ mass }) => `${100 * mass}%`).join(' and ');
const ZOOMING = 'Drag to zoom; double-click to return.';

function howToRead({ shading, contours, clusters }: Scene, single: boolean): string {
  if (clusters.length === 0) return '';
  if (single)
    return 'Each curve is a cluster’s density times its weight; the dotted one is their sum.';
  if (shading === 'uncertainty')
    return 'Uncertainty is the probability that a row belongs to another cluster.';
  if (shading === 'outliers') {
    return 'A score of 0.99 puts a row farther out than 99% of its component, over all fitted columns.';
  }
  return contours ? `Contours enclose ${MASSES} of each cluster’s fitted probability.` : '';
}

export function ScatterView({ dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const shading = useInteraction((state) => state.shading);
  const { scene, sampling, figure, label } = useScatter(dataset, result, shading);
  const [x, y] = useAxes(dataset);
  const single = x === y;

  const tools = (
    <>
      <AxisFields dataset={dataset} />
      {!single && (
        <>
          <SelectField
            label="Colour"
            value={shading}
            choices={[
              { value: 'cluster', name: 'Cluster' },
              { value: 'uncertainty', name: 'Uncertainty' },
              { value: 'outliers', name: 'Outliers' },
            ]}
            onChange={(shading) => interact({ shading })}
          />
          <ContourSwitch />
        </>
      )}
      <FarValuesSwitch scene={scene} columns={[x, y]} />
    </>
  );
  return (
    <ViewFrame
      tools={tools}
      caption={`${howToRead(scene, single)} ${single ? '' : sampling} ${ZOOMING}`}
    >
      {!single && scene.shading !== 'cluster' && <ShadeKey score={scene.shading} />}
      <Plot figure={figure} label={label} />
    </ViewFrame>
  );
}

function ShadeKey({ score }: { score: Score }) {
  const { steps } = SCORES[score];
  return (
    <ul className="key" aria-label="Key to the colours">
      {[`Under ${steps[0]}`, ...steps.map((step) => `From ${step}`)].map((name, level) => (
        <li key={name}>
          <span className="swatch" style={{ background: `var(--shade-${level})` }} />
          {name}
        </li>
      ))}
    </ul>
  );
}
