import { type ComponentType, Suspense } from 'react';
import type { Source } from '../../opening/source.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Tabs } from '../../parts/tabs.tsx';
import { AssignmentsView } from '../assignments/assignments-view.tsx';
import { FactorsView } from '../factors/factors-view.tsx';
import { MarkersView } from '../markers/markers-view.tsx';
import { ModelsView } from '../models/models-view.tsx';
import { PopulationsView } from '../populations/populations-view.tsx';
import { PrepareView } from '../prepare/prepare-view.tsx';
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

const VIEWS: Record<Exclude<ViewId, 'prepare'>, ComponentType<ViewProps>> = {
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
    { id: 'tables', name: 'Tables' },
    { id: 'factors', name: 'Factors' },
    { id: 'models', name: 'Models' },
    { id: 'prepare', name: 'Prepare' },
  ];
}

/** These share the Models tab. */
const MODEL_TABS: Tab[] = [
  { id: 'models', name: 'Ranking' },
  { id: 'parameters', name: 'Parameters' },
  { id: 'skewness', name: 'Skewed?' },
];

const show = (view: ViewId) => interact({ view });

export function Stage({ source }: { source: Source }) {
  const view = useInteraction((state) => state.view);
  const hasGrid = useRun((run) => run.dataset?.grid !== undefined);
  const fitsFactors = useRun((run) => run.result?.fit.model.factors !== undefined);
  const hasFactors = useSettings(asksForFactors) || fitsFactors;
  // Two columns can be plotted as they are.
  const hasDepth = useSettings((settings) => settings.columns.length > 2);
  const applies: Partial<Record<ViewId, boolean>> = {
    tables: hasGrid,
    factors: hasFactors,
    umap: hasDepth,
  };
  const tabs = allTabs().filter(({ id }) => id === view || (applies[id] ?? true));
  const ofModel = MODEL_TABS.some(({ id }) => id === view);
  const content = <StageContent source={source} view={view} />;
  return (
    <section className="stage cluster-stage" aria-label="Plots and tables">
      <Tabs label="View" tabs={tabs} selected={ofModel ? 'models' : view} onSelect={show}>
        {ofModel ? (
          <Tabs label="View of the models" tabs={MODEL_TABS} selected={view} onSelect={show}>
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
  const nothingChosen = useSettings((settings) => settings.columns.length === 0);

  if (nothingChosen && source.table.columns.every(({ kind }) => kind === 'text')) {
    return (
      <Placeholder failed title="This table has no column of numbers">
        Every column was read as text. Open a table with measurements, and keep units and other
        words out of their cells.
      </Placeholder>
    );
  }
  const waiting = <Placeholder busy title="Drawing" />;
  // It needs no fit, and is where a gate or a transform that stops one is put right.
  if (view === 'prepare') {
    return (
      <ErrorBoundary key={view}>
        <Suspense fallback={waiting}>
          <PrepareView source={source} />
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
        {dataset ? <View source={source} dataset={dataset} /> : waiting}
      </Suspense>
    </ErrorBoundary>
  );
}
