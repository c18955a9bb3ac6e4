import { type ComponentType, Suspense, useMemo } from 'react';
import type { Source } from '../../opening/source.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Tabs } from '../../parts/tabs.tsx';
import { AssignmentsView } from '../assignments/assignments-view.tsx';
import { CalibrationView } from '../calibration/calibration-view.tsx';
import { useChains } from '../calibration/chains.ts';
import { CompareTab, CountsTab } from '../compare/tabs.tsx';
import { FactorsView } from '../factors/factors-view.tsx';
import { MarkersView } from '../markers/markers-view.tsx';
import { ModelsView } from '../models/models-view.tsx';
import { PopulationsView } from '../populations/populations-view.tsx';
import { PrepareView } from '../prepare/prepare-view.tsx';
import { ChannelsView } from '../samples/channels-view.tsx';
import { MultiplesView } from '../samples/multiples-view.tsx';
import { SheetView } from '../samples/sheet-view.tsx';
import { useRowsOnShow } from '../samples/shown/shown-table.ts';
import { SkewnessView } from '../skewness/skewness-view.tsx';
import { interact, useInteraction, type ViewId } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { asksForFactors, useSettings } from '../state/settings.ts';
import { TablesView } from '../tables/tables-view.tsx';
import { UmapView } from '../umap/umap-view.tsx';
import { vocabulary } from '../vocabulary.ts';
import { PairsView } from './pairs-view.tsx';
import { ParametersView } from './parameters-view.tsx';
import { QuantilesView } from './quantiles-view.tsx';
import { ScatterView } from './scatter-view.tsx';
import { TraceView } from './trace-view.tsx';
import type { ViewProps } from './view.tsx';
import './views.css';

/** Like Prepare, these need no fit: they are where whatever stops one is put right. */
const BEFORE_FIT = { samples: SheetView, channels: ChannelsView };

type FitViewId = Exclude<ViewId, 'prepare' | keyof typeof BEFORE_FIT>;

const VIEWS: Record<FitViewId, ComponentType<ViewProps>> = {
  counts: CountsTab,
  compare: CompareTab,
  plots: MultiplesView,
  calibration: CalibrationView,
  scatter: ScatterView,
  pairs: PairsView,
  populations: PopulationsView,
  markers: MarkersView,
  umap: UmapView,
  models: ModelsView,
  parameters: ParametersView,
  quantiles: QuantilesView,
  trace: TraceView,
  assignments: AssignmentsView,
  skewness: SkewnessView,
  tables: TablesView,
  factors: FactorsView,
};

type Tab = { id: ViewId; name: string };

/** The four views that every fit is read by come first. */
function allTabs(): Tab[] {
  const { profilesTab, groupsTab } = vocabulary();
  return [
    { id: 'scatter', name: 'Contours' },
    { id: 'quantiles', name: 'Q-Q' },
    { id: 'trace', name: 'Trace' },
    { id: 'assignments', name: 'Assignments' },
    { id: 'pairs', name: 'Pairs' },
    { id: 'markers', name: profilesTab },
    { id: 'umap', name: 'UMAP' },
    { id: 'populations', name: groupsTab },
    { id: 'counts', name: 'Samples' },
    { id: 'compare', name: 'Compare' },
    { id: 'tables', name: 'Tables' },
    { id: 'factors', name: 'Factors' },
    { id: 'models', name: 'Models' },
    { id: 'prepare', name: 'Prepare' },
  ];
}

/** Each of these shares the tab of its first view. */
const FAMILIES_OF_TABS: { label: string; tabs: Tab[] }[] = [
  {
    label: 'View of the models',
    tabs: [
      { id: 'models', name: 'Ranking' },
      { id: 'parameters', name: 'Parameters' },
      { id: 'skewness', name: 'Skewed?' },
    ],
  },
  {
    label: 'View of the samples',
    tabs: [
      { id: 'counts', name: 'Counts' },
      { id: 'plots', name: 'Plots' },
      { id: 'samples', name: 'Sheet' },
      { id: 'channels', name: 'Channels' },
      { id: 'calibration', name: 'Calibration' },
    ],
  },
];

const OF_STUDIES: ViewId[] = ['compare', ...FAMILIES_OF_TABS[1].tabs.map(({ id }) => id)];

const show = (view: ViewId) => interact({ view });

export function Stage({ source }: { source: Source }) {
  const isStudy = useSettings(({ study }) => study !== undefined);
  const wanted = useInteraction((state) => state.view);
  const view = isStudy || !OF_STUDIES.includes(wanted) ? wanted : 'scatter';
  const hasGrid = useRun((run) => run.dataset?.grid !== undefined);
  const fitsFactors = useRun((run) => run.result?.fit.model.factors !== undefined);
  const hasFactors = useSettings(asksForFactors) || fitsFactors;
  // Two columns can be plotted as they are.
  const hasDepth = useSettings((settings) => settings.columns.length > 2);
  const applies: Partial<Record<ViewId, boolean>> = {
    tables: hasGrid,
    factors: hasFactors,
    umap: hasDepth,
    counts: isStudy,
    compare: isStudy,
  };
  const tabs = allTabs().filter(({ id }) => id === view || (applies[id] ?? true));
  const family = FAMILIES_OF_TABS.find(({ tabs }) => tabs.some(({ id }) => id === view));
  const isLearnt = useRun((run) => run.result?.fit.learnt !== undefined);
  // Training makes one model, and scores it.
  const renamed = (tab: Tab) =>
    isLearnt && tab.id === 'models' ? { ...tab, name: 'Accuracy' } : tab;
  const content = <StageContent source={source} view={view} />;
  return (
    <section className="stage cluster-stage" aria-label="Plots and tables">
      <Tabs label="View" tabs={tabs} selected={family?.tabs[0].id ?? view} onSelect={show}>
        {family ? (
          <Tabs
            label={family.label}
            tabs={family.tabs.map(renamed)}
            selected={view}
            onSelect={show}
          >
            {content}
          </Tabs>
        ) : (
          content
        )}
      </Tabs>
    </section>
  );
}

function StageContent({ source, view }: { source: Source; view: ViewId }) {
  const dataset = useRun((run) => run.dataset);
  const failure = useRun((run) => run.failure);
  const table = useRowsOnShow(source);
  const shown = useMemo(() => ({ ...source, table }), [source, table]);
  const study = useSettings((settings) => settings.study);
  const isCalibrating = useChains(({ running }) => running !== undefined);
  const nothingChosen = useSettings((settings) => settings.columns.length === 0);

  if (nothingChosen && source.table.columns.every(({ kind }) => kind === 'text')) {
    return (
      <Placeholder failed title="This table has no column of numbers">
        Every column was read as text. Open a table with measurements, and keep units and other
        words out of their cells.
      </Placeholder>
    );
  }
  const waiting = (
    <Placeholder busy title={isCalibrating ? 'Calibrating the samples' : 'Drawing'} />
  );
  if (view === 'prepare' || view === 'samples' || view === 'channels') {
    const OfStudy = view !== 'prepare' && BEFORE_FIT[view];
    return (
      <ErrorBoundary key={view}>
        <Suspense fallback={waiting}>
          {OfStudy && study ? (
            <OfStudy source={source} study={study} />
          ) : (
            <PrepareView source={source} />
          )}
        </Suspense>
      </ErrorBoundary>
    );
  }
  if (nothingChosen) {
    return (
      <Placeholder title="No columns are chosen">
        Tick one or more under “Columns to cluster”.
      </Placeholder>
    );
  }
  if (failure !== undefined) {
    return (
      <Placeholder failed title="No model could be fitted">
        {failure}
      </Placeholder>
    );
  }
  const View = VIEWS[view];
  return (
    <ErrorBoundary key={JSON.stringify([view, dataset?.names])}>
      <Suspense fallback={waiting}>
        {dataset ? <View source={shown} dataset={dataset} /> : waiting}
      </Suspense>
    </ErrorBoundary>
  );
}
