import { X } from 'lucide-react';
import { countOf, formatCount } from '../../data/format.ts';
import type { Table } from '../../data/table.ts';
import type { Report } from '../../inference/report.ts';
import { Facts } from '../parts/facts.tsx';
import { Headline } from '../parts/headline.tsx';
import { Notice } from '../parts/notice.tsx';
import { TableHead } from '../parts/table-head.tsx';
import { cellText, dataColumns, factsOf, fitColumns } from './cells.ts';
import { isStale, type Session, type State } from './session.ts';
import { inFieldWords } from './specification.ts';

const MOST_ESTIMATES = 16;
const MOST_VALUES = 40;

function wordsFor({ result, fraction, stopped }: State): { title: string; detail: string } {
  if (fraction !== undefined)
    return { title: 'Fitting…', detail: result ? 'The last result stays in view.' : '' };
  if (result) return { title: result.report.title, detail: result.report.detail };
  if (!stopped) return { title: 'No fit yet', detail: '' };
  return { title: stopped.fault ? 'No fit' : 'Cancelled', detail: '' };
}

function Heading({ session }: { session: Session }) {
  const state = session.useStore();
  const { result, fraction, stopped } = state;
  const isFitting = fraction !== undefined;
  const why = stopped?.fault
    ? `The new settings could not be fitted. ${stopped.fault.flag ? '' : stopped.fault.message}`
    : 'The settings have changed.';
  return (
    <>
      <Headline
        {...wordsFor(state)}
        fraction={fraction}
        onCancel={session.cancel}
        onRetry={stopped && !stopped.fault && !result ? session.fit : undefined}
      />
      {!isFitting && isStale(session.declaration, state) && (
        <Notice tone={stopped?.fault ? 'danger' : 'warning'}>
          {why} This result is for the earlier ones.{' '}
          {!stopped?.fault?.flag && (
            <button type="button" className="link-button" onClick={session.fit}>
              Fit again
            </button>
          )}
        </Notice>
      )}
    </>
  );
}

function MarkedRow({ session: { useStore }, table }: { session: Session; table: Table }) {
  const row = useStore((state) => state.row);
  const report = useStore((state) => state.result?.report);
  if (row === undefined) return null;
  const own = dataColumns(table).slice(0, MOST_VALUES);
  const columns = [...(report ? fitColumns(report) : []), ...own].map((column, place) => ({
    ...column,
    place,
  }));
  return (
    <section aria-label="Marked row">
      <div className="removable model-row-heading">
        <h2 className="section-heading">Row {formatCount(row + 1)}</h2>
        <button
          type="button"
          className="icon-button"
          aria-label="Unmark this row"
          onClick={() => useStore.setState({ row: undefined })}
        >
          <X size={14} />
        </button>
      </div>
      <dl className="facts">
        {columns.map(({ name, text, place }) => (
          <div
            key={place}
            className={place === columns.length - own.length ? 'model-own' : undefined}
          >
            <dt className="truncate">{name}</dt>
            <dd className="truncate">{text(row)}</dd>
          </div>
        ))}
      </dl>
      {table.columns.length > own.length && (
        <p className="hint">And {countOf(table.columns.length - own.length, 'more column')}.</p>
      )}
    </section>
  );
}

function Estimates({ report: { estimates } }: { report: Report }) {
  if (estimates.length === 0) return null;
  const more = estimates.length - MOST_ESTIMATES;
  return (
    <section>
      <table className="numbers model-estimates" aria-label="Estimates in brief">
        <TableHead
          of={[
            'Parameter',
            'Estimate',
            {
              name: '±',
              line: 'The standard error of the estimate, or the standard deviation of a posterior.',
            },
          ]}
        />
        <tbody>
          {estimates.slice(0, MOST_ESTIMATES).map(({ name, group, value, standardError }) => (
            <tr key={`${group} ${name}`}>
              <th scope="row" className="model-name">
                {/* A long name may break after a dot or a colon. */}
                {name.replace(/[.:]/g, '$&\u200b')}
              </th>
              <td>{cellText(value)}</td>
              <td className="faint">
                {cellText(standardError && Number(standardError.toPrecision(2)))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {more > 0 && <p className="hint">And {formatCount(more)} more.</p>}
    </section>
  );
}

export function Summary({ session, table }: { session: Session; table: Table }) {
  const { useStore, declaration } = session;
  const report = useStore((state) => state.result?.report);
  const notices = (tone: 'warning' | 'note', messages: string[]) =>
    [...new Set(messages)].map((message) => (
      <Notice key={message} tone={tone}>
        {inFieldWords(message, declaration.settings)}
      </Notice>
    ));
  return (
    <aside className="panel summary" aria-label="Result">
      <section className="stack">
        <Heading session={session} />
        {report && <Facts facts={factsOf(report)} />}
        {report && report.warnings.length + report.notes.length > 0 && (
          <div className="warnings">
            {notices('warning', report.warnings)}
            {notices('note', report.notes)}
          </div>
        )}
      </section>
      <MarkedRow session={session} table={table} />
      {report && <Estimates report={report} />}
    </aside>
  );
}
