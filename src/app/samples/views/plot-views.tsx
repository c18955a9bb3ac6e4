import { useMemo, useState } from 'react';
import { plainChoices, SegmentedField, SelectField } from '../../parts/fields.tsx';
import { usePage } from '../../parts/pager.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { Plot } from '../../plot/plot.tsx';
import { SeriesKey } from '../../plot/series-key.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { densitiesFigure } from '../figures/densities.ts';
import { eventsFigure } from '../figures/events.ts';
import { frequenciesFigure, panelsAcross } from '../figures/frequencies.ts';
import { shiftsFigure } from '../figures/shifts.ts';
import { traceFigure } from '../figures/trace.ts';
import { useGroups } from '../groups.ts';
import { type Result, useStudy } from '../state.ts';

const PANEL_HEIGHT_REM = 13;

function GroupingField({ result }: { result: Result }) {
  const { groupings, chosen } = useGroups(result);
  if (!chosen) return null;
  return (
    <SelectField
      label="Group by"
      value={chosen.name}
      choices={plainChoices(groupings.map(({ name }) => name))}
      onChange={(grouping) => useStudy.setState({ grouping })}
    />
  );
}

function AxisField({ result, label, side }: { result: Result; label: string; side: 0 | 1 }) {
  const pair = useStudy((study) => study.pair);
  function choose(column: number) {
    const other = pair[1 - side] === column ? pair[side] : pair[1 - side];
    useStudy.setState({ pair: side === 0 ? [column, other] : [other, column] });
  }
  return (
    <SelectField
      label={label}
      value={String(pair[side])}
      choices={result.axes.map(({ title }, j) => ({ value: String(j), name: title }))}
      onChange={(value) => choose(Number(value))}
    />
  );
}

function PairFields({ result }: { result: Result }) {
  return (
    <>
      <AxisField result={result} label="Across" side={0} />
      <AxisField result={result} label="Up" side={1} />
    </>
  );
}

export function GroupsView({ result }: { result: Result }) {
  const { chosen } = useGroups(result);
  const names = useStudy((study) => study.names);
  const theme = useTheme();
  const figure = useMemo(
    () => frequenciesFigure(result.tallies, chosen, names, theme),
    [result, chosen, names, theme],
  );
  const groups = chosen ? new Set(chosen.groups).size : result.tallies.length;
  const rows = Math.ceil(result.clusters / panelsAcross(result.clusters, groups));
  const caption = chosen
    ? 'Each point is a sample, and each bar the median of a group. No test of the difference is made.'
    : 'Each point is a sample. Add a sample sheet to see them by group.';
  return (
    <ViewFrame tools={<GroupingField result={result} />} caption={caption}>
      <Scroller label="Frequencies by group">
        <div className="tall-plot" style={{ minHeight: `${rows * PANEL_HEIGHT_REM}rem` }}>
          <Plot
            figure={figure}
            label={`Frequencies of each cluster by ${chosen?.name ?? 'sample'}`}
          />
        </div>
      </Scroller>
    </ViewFrame>
  );
}

const ONE_COLUMN = (
  <Placeholder title="This view needs two channels">Densities shows a single one.</Placeholder>
);

export function EventsView({ result }: { result: Result }) {
  const pair = useStudy((study) => study.pair);
  const theme = useTheme();
  const { first, end, pager } = usePage(result.previews, result.calibration ? 3 : 6, 'samples');
  const figure = useMemo(
    () =>
      result.axes.length > 1 &&
      eventsFigure(result, result.previews.slice(first, end), pair, theme),
    [result, first, end, pair, theme],
  );
  if (!figure) return ONE_COLUMN;
  const tools = (
    <>
      <PairFields result={result} />
      {pager}
    </>
  );
  return (
    <ViewFrame
      tools={tools}
      caption="A random few thousand rows of each sample at most, on shared axes. Zooming one panel zooms them all."
    >
      <Plot
        figure={figure}
        label={`Events of each sample${result.calibration ? ', before and after calibration' : ''}`}
      />
    </ViewFrame>
  );
}

export function DensitiesView({ result }: { result: Result }) {
  const [column] = useStudy((study) => study.pair);
  const { chosen } = useGroups(result);
  const theme = useTheme();
  const figure = useMemo(
    () => densitiesFigure(result, column, chosen, theme),
    [result, column, chosen, theme],
  );
  const tools = (
    <>
      <AxisField result={result} label="Channel" side={0} />
      <GroupingField result={result} />
    </>
  );
  return (
    <ViewFrame
      tools={tools}
      caption="A curve for each sample. Peaks that lie apart show a shift between samples; peaks of unlike height show unlike frequencies."
    >
      <SeriesKey entries={figure.key} />
      <Plot figure={figure} label={`Density of ${result.axes[column].title} in each sample`} />
    </ViewFrame>
  );
}

export function ShiftsView({ result }: { result: Result }) {
  const pair = useStudy((study) => study.pair);
  const [stretch, setStretch] = useState('1');
  const theme = useTheme();
  const figure = useMemo(
    () => result.axes.length > 1 && shiftsFigure(result, pair, Number(stretch), theme),
    [result, pair, stretch, theme],
  );
  if (!figure) return ONE_COLUMN;
  const choices = [
    { value: '1', name: 'True size' },
    { value: '3', name: '3 ×' },
  ];
  const tools = (
    <>
      <PairFields result={result} />
      <SegmentedField label="Arrows" value={stretch} choices={choices} onChange={setStretch} />
    </>
  );
  return (
    <ViewFrame
      tools={tools}
      caption="Each arrow leads from a cluster’s common place to where it lies in one sample; point at its head for the name. Calibration moves the rows back along it."
    >
      <Plot figure={figure} label="Shift of each cluster in each sample" />
    </ViewFrame>
  );
}

export function TraceView({ result: { calibration } }: { result: Result }) {
  const theme = useTheme();
  const figure = useMemo(
    () => calibration && traceFigure(calibration, theme),
    [calibration, theme],
  );
  return (
    <ViewFrame caption="The grey sweeps are the burn-in. If either line still drifts after it, lengthen the burn-in under More options.">
      {figure && <Plot figure={figure} label="Log-likelihood and number of clusters by sweep" />}
    </ViewFrame>
  );
}
