import { useMemo, useState } from 'react';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { CALIBRATION_CAVEAT } from '../../../mixture/calibration/apply.ts';
import type { Subsample } from '../../../mixture/rows/samples.ts';
import { chainRowsOf } from '../../../study/calibration/drawn-rows.ts';
import { FEWEST_TO_FLAG, likenessOf, unlikeSentence } from '../../../study/calibration/likeness.ts';
import { type Study, shownName } from '../../../study/study.ts';
import { plainChoices, SelectField } from '../../parts/fields.tsx';
import { Notice } from '../../parts/notice.tsx';
import { usePage } from '../../parts/pager.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { SeriesKey } from '../../plot/marks/series-key.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { type Run, useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';
import type { ViewProps } from '../views/view.tsx';
import { densitiesFigure, type Marker, panelsAcross } from './densities-figure.ts';
import { Details } from './details.tsx';
import './calibration.css';

type Stacked = NonNullable<NonNullable<Run['prepared']>['stack']>;

const MARKERS_AT_ONCE = 12;
const ROW_HEIGHT = 150;

export function CalibrationView({ source, dataset }: ViewProps) {
  const stack = useRun((run) => run.prepared?.stack);
  const study = useSettings((settings) => settings.study);
  return stack && study && <Likeness {...{ dataset, stack, study }} fileName={source.name} />;
}

function compared(dataset: PreparedDataset, stack: Stacked, renamed: Study['renamed']) {
  const named = (samples: Subsample[]) =>
    samples.map(({ name, columns }) => ({ name: shownName({ renamed }, name), columns }));
  const shown = chainRowsOf({ dataset, samples: stack.samples });
  const stages = (stack.calibrated ? [stack.calibrated.before, shown] : [shown]).map(named);
  const { distances, unlike } = likenessOf(dataset.names, stages[0], stages.at(1));
  const markers = distances.map(
    ({ column, before, after }, m): Marker => ({
      column: m,
      axis: dataset.axes[m],
      distances: after === undefined ? [before] : [before, after],
      unlike: unlike.filter(({ columns }) => columns.includes(column)).map(({ sample }) => sample),
    }),
  );
  return { stages, unlike, all: markers.sort((a, b) => b.distances[0] - a.distances[0]) };
}

interface LikenessProps {
  dataset: PreparedDataset;
  stack: Stacked;
  study: Study;
  fileName: string;
}

function Likeness({ dataset, stack, study, fileName }: LikenessProps) {
  const theme = useTheme();
  const [marked, setMarked] = useState('');
  const { stages, unlike, all } = useMemo(
    () => compared(dataset, stack, study.renamed),
    [dataset, stack, study.renamed],
  );
  const { first, end, pager } = usePage(all, MARKERS_AT_ONCE, 'markers');
  const markers = useMemo(() => all.slice(first, end), [all, first, end]);
  const figure = useMemo(
    () => densitiesFigure({ stages, markers, marked }, theme),
    [stages, markers, marked, theme],
  );
  const rows = Math.ceil((markers.length * stages.length) / panelsAcross({ stages, markers }));
  const names = stages[0].map(({ name }) => name);
  const { calibrated } = stack;
  const tools = (
    <>
      <SelectField
        label="Mark"
        value={marked}
        choices={[{ value: '', name: 'No sample' }, ...plainChoices(names)]}
        onChange={setMarked}
      />
      <SeriesKey entries={figure.exported?.key ?? []} />
      {pager}
    </>
  );
  const advice = calibrated
    ? `${CALIBRATION_CAVEAT} Compare medians with it off.`
    : 'Tick “Calibrate the samples” if peaks lie side by side. Peaks that differ only in height need none.';
  return (
    <ViewFrame
      tools={tools}
      caption={`“Apart” is the mean distance between two samples, in standard deviations. ${advice}`}
    >
      <Scroller label="Densities and details">
        <div className="calibration-notes stack">
          {[...unlike.map(unlikeSentence), ...(calibrated?.calibration.warnings ?? [])].map(
            (message) => (
              <Notice key={message} tone="warning">
                {message}
              </Notice>
            ),
          )}
          {unlike.length === 0 && (
            <p className="hint">
              {names.length < FEWEST_TO_FLAG
                ? `It takes ${FEWEST_TO_FLAG} samples to tell whether one is unlike the rest.`
                : 'No sample is unlike the rest.'}
            </p>
          )}
        </div>
        <div
          className="tall-plot"
          style={{ minHeight: ROW_HEIGHT * rows, maxHeight: 2 * ROW_HEIGHT * rows }}
        >
          <Plot figure={figure} label="Each marker’s density in each sample" />
        </div>
        {calibrated && <Details {...calibrated} {...{ study, fileName }} columns={dataset.names} />}
      </Scroller>
    </ViewFrame>
  );
}
