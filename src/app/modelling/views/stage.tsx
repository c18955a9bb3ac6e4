import type { Table } from '../../../data/table.ts';
import type { Report } from '../../../inference/report.ts';
import { ErrorBoundary } from '../../parts/error-boundary.tsx';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { Tabs } from '../../parts/tabs.tsx';
import { isStale, type Session } from '../session.ts';
import { DataTab } from './data-tab.tsx';
import { OfferView } from './offer-view.tsx';
import { PredictTab } from './predict-tab.tsx';
import { Sections } from './sections.tsx';

const DATA_TAB = 'Data';
const PREDICT_TAB = 'New rows';

function NoResult({ session: { useStore } }: { session: Session }) {
  const isFitting = useStore((state) => state.fraction !== undefined);
  const stopped = useStore((state) => state.stopped);
  if (isFitting) return <Placeholder busy title="Fitting" />;
  if (stopped?.fault)
    return (
      <Placeholder failed title="The model could not be fitted">
        {stopped.fault.message}
      </Placeholder>
    );
  return (
    <Placeholder title="Nothing to show">
      {stopped
        ? 'The fit was cancelled before it had a result.'
        : 'Choose what to fit in the settings.'}
    </Placeholder>
  );
}

function ReportTab({ session, report, tab }: { session: Session; report: Report; tab: string }) {
  const sections = report.sections.filter((section) => section.tab === tab);
  const offers = report.offers.filter((offer) => offer.tab === tab);
  return (
    <Scroller label={`${tab}: charts and tables`}>
      {sections.length > 0 && <Sections session={session} sections={sections} />}
      {offers.map((offer) => (
        <OfferView key={offer.id} session={session} offer={offer} />
      ))}
    </Scroller>
  );
}

export function Stage({ session, table }: { session: Session; table: Table }) {
  const { useStore, declaration } = session;
  const report = useStore((state) => state.result?.report);
  const wanted = useStore((state) => state.tab);
  const stale = useStore((state) => isStale(declaration, state));
  const named = report ? [...report.sections, ...report.offers].map(({ tab }) => tab) : ['Fit'];
  const predicts = report && declaration.command === 'regress';
  const names = [...new Set([...named, ...(predicts ? [PREDICT_TAB] : []), DATA_TAB])];
  const tab = names.find((name) => name === wanted) ?? names[0];
  return (
    <section className="stage" aria-label="Plots and tables" data-outdated={stale}>
      <Tabs
        label="View"
        tabs={names.map((name) => ({ id: name, name }))}
        selected={tab}
        onSelect={(tab) => useStore.setState({ tab })}
      >
        <ErrorBoundary key={tab}>
          {tab === DATA_TAB ? (
            <DataTab session={session} table={table} />
          ) : tab === PREDICT_TAB ? (
            <PredictTab session={session} />
          ) : report ? (
            <ReportTab session={session} report={report} tab={tab} />
          ) : (
            <NoResult session={session} />
          )}
        </ErrorBoundary>
      </Tabs>
    </section>
  );
}
