import { type ComponentType, Suspense } from 'react';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Tabs } from '../../parts/tabs.tsx';
import { type Result, useStudy, type ViewId } from '../state.ts';
import { FrequenciesView } from './frequencies-view.tsx';
import { MarkersView } from './markers-view.tsx';
import { DensitiesView, EventsView, GroupsView, ShiftsView, TraceView } from './plot-views.tsx';
import { SensitivityView } from './sensitivity-view.tsx';

interface View {
  id: ViewId;
  name: string;
  Content: ComponentType<{ result: Result }>;
}

const VIEWS: View[] = [
  { id: 'frequencies', name: 'Frequencies', Content: FrequenciesView },
  { id: 'groups', name: 'Groups', Content: GroupsView },
  { id: 'markers', name: 'Markers', Content: MarkersView },
  { id: 'events', name: 'Events', Content: EventsView },
  { id: 'densities', name: 'Densities', Content: DensitiesView },
];

const CALIBRATION_VIEWS: View[] = [
  { id: 'shifts', name: 'Shifts', Content: ShiftsView },
  { id: 'trace', name: 'Trace', Content: TraceView },
  { id: 'sensitivity', name: 'Sensitivity', Content: SensitivityView },
];

function NoResult() {
  const activity = useStudy((study) => study.work?.activity);
  const failure = useStudy((study) => study.stopped?.failure);
  if (activity)
    return (
      <Placeholder busy title={activity}>
        This view fills in when every file is done.
      </Placeholder>
    );
  if (failure)
    return (
      <Placeholder failed title="The samples could not be fitted">
        {failure}
      </Placeholder>
    );
  return (
    <Placeholder title="Nothing to show">The fit was cancelled before it had a result.</Placeholder>
  );
}

export function Stage() {
  const result = useStudy((study) => study.result);
  const wanted = useStudy((study) => study.view);
  const outdated = useStudy((study) => study.work !== undefined);
  const views = result?.method === 'calibrate' ? [...VIEWS, ...CALIBRATION_VIEWS] : VIEWS;
  const { id, Content } = views.find((view) => view.id === wanted) ?? views[0];
  return (
    <section
      className="stage"
      aria-label="Plots and tables"
      data-outdated={outdated && Boolean(result)}
    >
      <Tabs
        label="View"
        tabs={views}
        selected={id}
        onSelect={(view) => useStudy.setState({ view })}
      >
        <ErrorBoundary key={id}>
          <Suspense fallback={<Placeholder busy title="Drawing" />}>
            {result ? <Content result={result} /> : <NoResult />}
          </Suspense>
        </ErrorBoundary>
      </Tabs>
    </section>
  );
}
