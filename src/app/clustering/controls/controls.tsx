import { countOf } from '../../../data/format.ts';
import { ReadingButton } from '../../opening/reading-button.tsx';
import type { Source } from '../../opening/source.ts';
import { TablesOffer } from '../../opening/tables-offer.tsx';
import { Disclosure } from '../../parts/disclosure.tsx';
import { Assumptions } from '../prepare/assumptions.tsx';
import { PreparationSummary } from '../prepare/preparation-summary.tsx';
import { RowsField } from '../prepare/rows-field.tsx';
import type { Session } from '../state/session.ts';
import { useSettings } from '../state/settings.ts';
import { ColumnControls } from './column-controls.tsx';
import { MethodControls } from './method-controls.tsx';
import { RareControls } from './rare-controls.tsx';
import { SamplesOffer } from './samples-offer.tsx';

/** A smaller table is seldom worth clustering in parts, so the choice of rows is put away. */
const LEAST_ROWS_TO_PART = 1000;

export function Controls({ source, session }: { source: Source; session: Session }) {
  const { notes } = source.table;
  const isAutomatic = useSettings(({ count }) => count === 'auto');
  const isGated = useSettings((settings) => settings.preparation.gates.length > 0);
  const offersRows = isGated || source.table.rows >= LEAST_ROWS_TO_PART;
  return (
    <aside className="panel controls" aria-label="Settings">
      <section>
        <h2 className="section-heading">Data</h2>
        <div className="stack">
          <ColumnControls table={source.table} suggested={session.suggested} />
          {offersRows && <RowsField />}
          <PreparationSummary table={source.table} />
          <Assumptions source={source} />
          <TablesOffer source={source} />
          <SamplesOffer source={source} />
          {notes.length > 0 && (
            <Disclosure title={`${countOf(notes.length, 'note')} on this table`}>
              {notes.map((note) => (
                <p key={note} className="hint">
                  {note}
                </p>
              ))}
            </Disclosure>
          )}
          {source.example ? (
            <p className="hint">Source: {source.example.credit}</p>
          ) : (
            <p>
              <ReadingButton source={source} />
            </p>
          )}
        </div>
      </section>
      <section>
        <h2 className="section-heading">Clusters</h2>
        <MethodControls table={source.table} />
      </section>
      {!(isAutomatic && offersRows) && (
        <section>
          <Disclosure title="More options">
            {!isAutomatic && <RareControls />}
            {!offersRows && <RowsField />}
          </Disclosure>
        </section>
      )}
    </aside>
  );
}
