import { type ComponentType, Suspense } from 'react';
import type { Source } from '../../opening/source.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Tabs } from '../../parts/tabs.tsx';
import { AssignmentsView } from '../assignments/assignments-view.tsx';
import { ModelsView } from '../models/models-view.tsx';
import { PopulationsView } from '../populations/populations-view.tsx';
import { interact, useInteraction, type ViewId } from '../state/interaction.ts';
import { useRun } from '../state/run.ts';
import { useSettings } from '../state/settings.ts';
import { PairsView } from './pairs-view.tsx';
import { ParametersView } from './parameters-view.tsx';
import { QuantilesView } from './quantiles-view.tsx';
import { ScatterView } from './scatter-view.tsx';
import { TraceView } from './trace-view.tsx';
import type { ViewProps } from './view.tsx';
import './views.css';

const VIEWS: Record<ViewId, { name: string; View: ComponentType<ViewProps> }> = {
  scatter: { name: 'Clusters', View: ScatterView },
  pairs: { name: 'Pairs', View: PairsView },
  populations: { name: 'Populations', View: PopulationsView },
  models: { name: 'Models', View: ModelsView },
  quantiles: { name: 'Q-Q', View: QuantilesView },
  trace: { name: 'Trace', View: TraceView },
  assignments: { name: 'Assignments', View: AssignmentsView },
  parameters: { name: 'Parameters', View: ParametersView },
};

const TABS = (Object.keys(VIEWS) as ViewId[]).map((id) => ({ id, name: VIEWS[id].name }));

export function Stage({ source }: { source: Source }) {
  const view = useInteraction((state) => state.view);
  return (
    <section className="stage" aria-label="Plots and tables">
      <Tabs label="View" tabs={TABS} selected={view} onSelect={(view) => interact({ view })}>
        <StageContent source={source} view={view} />
      </Tabs>
    </section>
  );
}

function StageContent({ source, view }: { source: Source; view: ViewId }) {
  const dataset = useRun((run) => run.dataset);
  const failure = useRun((run) => run.failure);
  const nothingChosen = useSettings((settings) => settings.columns.length === 0);

  if (source.table.columns.every(({ kind }) => kind === 'text')) {
    return (
      <Placeholder failed title="This table has no column of numbers">
        Every column was read as text. Open a table with measurements, and keep units and other
        words out of their cells.
      </Placeholder>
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
  const waiting = <Placeholder busy title="Drawing" />;
  const { View } = VIEWS[view];
  return (
    <ErrorBoundary key={JSON.stringify([view, dataset?.names])}>
      <Suspense fallback={waiting}>
        {dataset ? <View source={source} dataset={dataset} /> : waiting}
      </Suspense>
    </ErrorBoundary>
  );
}
