import { type CSSProperties, useCallback, useMemo, useState } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { SelectField } from '../../parts/fields.tsx';
import { usePage } from '../../parts/pager.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { Plot } from '../../plot/plot.tsx';
import type { Range } from '../../plot/range.ts';
import { describeContours } from '../figures/captions.ts';
import { PAIRS_CONTOURS } from '../figures/pairs.ts';
import { interact } from '../state/interaction.ts';
import { type Result, useRun } from '../state/run.ts';
import { PanelButtons } from '../views/panel-buttons.tsx';
import { AxisFields, ContourSwitch } from '../views/scene-tools.tsx';
import { SelectionStatus } from '../views/selection-tools.tsx';
import { usePlaneScene } from '../views/use-scatter.ts';
import { NoResult, type ViewProps } from '../views/view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { gridFor, type Multiple, multiplesFigure, PANELS_ON_A_PAGE } from './multiples-figure.ts';
import { useSamples, useShown, useSubsets } from './shown/shown.ts';
import { groupingsAmong, type Subset, samplesByGroup } from './shown/subsets.ts';
import './shown/shown.css';

/** In pixels, until the view has been measured. */
const USUAL_WIDTH = 800;

interface Arrangement {
  name: string;
  of: 'sample' | 'group';
  multiples: Multiple[];
}

function arrangementsOf(subsets: Subset[]): Arrangement[] {
  const groupings = groupingsAmong(subsets);
  const ofSamples = (groupings.length > 0 ? groupings : [undefined]).map(
    (grouping): Arrangement => ({
      name: grouping === undefined ? 'Samples' : `Samples, by ${grouping}`,
      of: 'sample',
      multiples: samplesByGroup(subsets, grouping).map(({ sample, group }) => ({
        subset: sample,
        note: group,
      })),
    }),
  );
  const ofGroups = groupings.map(
    (grouping): Arrangement => ({
      name: `Each ${grouping}`,
      of: 'group',
      multiples: subsets.filter((one) => one.grouping === grouping).map((subset) => ({ subset })),
    }),
  );
  return [...ofSamples, ...ofGroups];
}

export function MultiplesView({ dataset }: ViewProps) {
  const result = useRun((run) => run.result);
  const subsets = useSubsets(useSamples());
  if (!result || subsets.length === 0) return <NoResult />;
  return <Multiples dataset={dataset} result={result} subsets={subsets} />;
}

interface MultiplesProps {
  dataset: PreparedDataset;
  result: Result;
  subsets: Subset[];
}

function Multiples({ dataset, result, subsets }: MultiplesProps) {
  const shown = useShown();
  const arrangements = useMemo(() => arrangementsOf(subsets), [subsets]);
  const placeOfShown = ({ multiples }: Arrangement) =>
    multiples.findIndex(({ subset }) => subset === shown);
  // Coming back from a panel, the user finds it again.
  const [wanted, choose] = useState(() => arrangements.find((one) => placeOfShown(one) >= 0)?.name);
  const arrangement = arrangements.find(({ name }) => name === wanted) ?? arrangements[0];
  const { of, multiples } = arrangement;
  const start = Math.max(0, placeOfShown(arrangement));
  const { first, end, pager } = usePage(multiples, PANELS_ON_A_PAGE, `${of}s`, start);
  const onPage = useMemo(() => multiples.slice(first, end), [multiples, first, end]);
  const [width, setWidth] = useState(USUAL_WIDTH);
  const measure = useCallback((frame: HTMLDivElement) => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    observer.observe(frame);
    return () => observer.disconnect();
  }, []);
  const { across, down, room } = gridFor(multiples.length, width);

  const { scene, x, y } = usePlaneScene(dataset, result, PAIRS_CONTOURS, undefined);
  const figure = useMemo(
    () => multiplesFigure(scene, [x, y], onPage, { across, down, room }),
    [scene, x, y, onPage, across, down, room],
  );
  const panels = onPage.map(({ subset, note }, index) => {
    const domainOf = (side: string) =>
      figure.layout[`${side}axis${index === 0 ? '' : index + 1}` as 'xaxis']?.domain as Range;
    return {
      key: subset.id,
      label: `Show ${subset.name} alone`,
      title: note ? `${subset.name}, ${note}` : subset.name,
      across: domainOf('x'),
      up: domainOf('y'),
      current: subset === shown,
      onClick: () => interact({ view: 'scatter', subset: subset.id }),
    };
  });

  const tools = (
    <>
      {arrangements.length > 1 && (
        <SelectField
          label="Panels"
          value={arrangement.name}
          choices={arrangements.map(({ name }) => ({ value: name, name }))}
          onChange={choose}
        />
      )}
      <AxisFields dataset={dataset} />
      {x !== y && <ContourSwitch />}
      {pager}
    </>
  );
  const { row } = vocabulary();
  const caption = [
    `A panel has the ${row}s drawn from its ${of}.`,
    x === y && 'The curves are the whole study’s model.',
    x !== y && scene.contours && `The model is the whole study’s. ${describeContours(scene)}`,
    of === 'group' && 'Pooling hides how samples vary: for that, see Compare.',
    'Click a panel to show it alone.',
  ];
  return (
    <ViewFrame
      tools={tools}
      caption={caption.filter(Boolean).join(' ')}
      status={<SelectionStatus />}
    >
      <div
        ref={measure}
        className="multiples"
        style={{ '--across': across, '--down': down } as CSSProperties}
      >
        <div className="pairs">
          <Plot figure={figure} label={`Plots of each ${of}`} still />
          <PanelButtons margin={figure.layout.margin} panels={panels} />
        </div>
      </div>
    </ViewFrame>
  );
}
