import { useCallback, useMemo } from 'react';
import { countOf } from '../../../../data/format.ts';
import type { PrincipalComponents } from '../../../../data/statistics/principal-components.ts';
import { CheckField, SelectField } from '../../../parts/fields.tsx';
import { Placeholder } from '../../../parts/placeholder.tsx';
import { useLatest } from '../../../parts/use-latest.ts';
import { Plot } from '../../../plot/plot.tsx';
import { useTheme } from '../../../plot/use-theme.ts';
import { percent } from '../../../words.ts';
import { tasks } from '../../../workers/pool.ts';
import { ViewFrame } from '../../views/view.tsx';
import { display, useDisplay } from '../display.ts';
import type { PanelProps } from '../panel.ts';
import { markerColumns, shownGroups } from '../subject.ts';
import { Loadings } from './loadings.tsx';
import { overviewFigure } from './overview-figure.ts';
import { type OverviewSample, overviewSample, weightedRows } from './overview-sample.ts';

const SAMPLED_ROWS = 10_000;
/** The selection is sampled apart, so that a small one is drawn whole. */
const SELECTED_ROWS = 2000;

export function Overview(props: PanelProps) {
  const { columns } = props.subject.dataset;
  const { assignments } = props.subject.result;
  const standardise = useDisplay((state) => state.standardise);
  const sample = useMemo(
    () => overviewSample(columns, assignments, SAMPLED_ROWS),
    [columns, assignments],
  );
  const usable = columns.length > 1 && sample.rows.flat().length > 1;
  const analyse = useCallback(async () => {
    if (!usable) return undefined;
    const rows = weightedRows(columns, sample);
    const components = await tasks.runNow('principalComponents', [
      rows.columns,
      rows.weights,
      standardise,
    ]);
    return { sample, components };
  }, [usable, columns, sample, standardise]);
  const found = useLatest(analyse);

  if (!usable) {
    return (
      <Placeholder title="PCA needs two or more columns, and complete rows">
        Change the choice under “Columns to cluster”, or look at the histograms.
      </Placeholder>
    );
  }
  if (found?.sample !== sample) return <Placeholder busy title="Finding principal components" />;
  return <Projection {...props} {...found} />;
}

interface ProjectionProps extends PanelProps {
  sample: OverviewSample;
  components: PrincipalComponents;
}

function Projection({ subject, selection, sample, components }: ProjectionProps) {
  const theme = useTheme();
  const { standardise, across, up } = useDisplay();
  const { columns } = subject.dataset;
  const { clusters } = subject.result;
  const { selected, toggle } = selection;
  // The choice may date from a table with more columns.
  const plotted = useMemo(
    () => (Math.max(across, up) < columns.length ? [across, up] : [0, 1]),
    [across, up, columns],
  );
  const selectedRows = useMemo(
    () => selected && overviewSample(columns, selected, SELECTED_ROWS).rows[0],
    [columns, selected],
  );
  const groups = shownGroups(subject);
  const drawn = useMemo(
    () => (subject.shown ? overviewSample(columns, groups, SAMPLED_ROWS) : sample),
    [subject.shown, columns, groups, sample],
  );
  const figure = useMemo(
    () =>
      overviewFigure(
        {
          components,
          plotted,
          columns,
          clusters,
          rows: sample.rows,
          drawn: drawn.rows,
          selectedRows,
        },
        theme,
      ),
    [components, plotted, columns, clusters, sample, drawn, selectedRows, theme],
  );
  const onPick = useCallback((number: string) => toggle(Number(number)), [toggle]);

  const choices = components.shares.map((_, k) => ({ value: String(k), name: `PC${k + 1}` }));
  const tools = (
    <>
      <SelectField
        label="Across"
        value={String(plotted[0])}
        choices={choices}
        onChange={(k) => display({ across: Number(k), up: plotted[1] })}
      />
      <SelectField
        label="Up"
        value={String(plotted[1])}
        choices={choices}
        onChange={(k) => display({ across: plotted[0], up: Number(k) })}
      />
      <CheckField
        label="Standardise columns"
        value={standardise}
        onChange={(standardise) => display({ standardise })}
      />
    </>
  );
  const count = countOf(drawn.rows.flat().length, 'complete row');
  const explained = [...new Set(plotted)].reduce((share, k) => share + components.shares[k], 0);
  const caption = [
    drawn.weights.some((weight) => weight > 1)
      ? `A sample of ${count} that keeps rare clusters.`
      : `All ${count}.`,
    `The plot holds ${percent(explained)} of ${subject.shown ? 'the whole study’s' : 'the'} variance.`,
    selected ? 'Selected rows are dark.' : 'Click a cluster’s number to select its rows.',
  ].join(' ');
  return (
    <ViewFrame follows="rows" tools={tools} caption={caption}>
      <div className="overview">
        <Plot figure={figure} label="Clusters on two principal components" onPick={onPick} />
        <Loadings
          components={components}
          plotted={plotted}
          markers={markerColumns(subject, false)}
        />
      </div>
    </ViewFrame>
  );
}
