import { useState } from 'react';
import { holdsEvents } from '../../../data/channels/roles.ts';
import { countOf } from '../../../data/format.ts';
import { ReadingButton } from '../../opening/reading/reading-button.tsx';
import { TablesOffer } from '../../opening/reading/tables-offer.tsx';
import type { Source } from '../../opening/source.ts';
import { Disclosure } from '../../parts/disclosure.tsx';
import { CalibrationField } from '../calibration/calibration-field.tsx';
import { GatesLink } from '../gates/gates-link.tsx';
import { Assumptions } from '../prepare/assumptions.tsx';
import { PreparationSummary } from '../prepare/preparation-summary.tsx';
import { RawSpectralNotice } from '../prepare/raw-spectral-notice.tsx';
import { RowsField } from '../prepare/rows-field.tsx';
import { readStudyAgain } from '../samples/edits.ts';
import { SampleOptions, SamplesLine } from '../samples/samples-field.tsx';
import { useNamedTable } from '../state/named-table.ts';
import type { Session } from '../state/session.ts';
import { useSettings } from '../state/settings.ts';
import { ColumnControls, LabelField, TextColumns } from './column-controls.tsx';
import { MethodControls } from './method-controls.tsx';
import { RareControls } from './rare-controls.tsx';
import { SeedField } from './seed-field.tsx';

/** A smaller table is seldom worth clustering in parts, so the choice of rows is put away. */
const LEAST_ROWS_TO_PART = 1000;

export function Controls({ source: opened, session }: { source: Source; session: Session }) {
  const study = useSettings((settings) => settings.study);
  const source: Source = study
    ? { ...opened, readAgain: (reading) => readStudyAgain(opened, study, reading) }
    : opened;
  const notes = study ? [] : source.table.notes;
  const named = useNamedTable(source.table);
  const isAutomatic = useSettings(({ count }) => count === 'auto');
  const isGated = useSettings((settings) => settings.preparation.gates.length > 0);
  const offersRows = isGated || study || source.table.rows >= LEAST_ROWS_TO_PART;
  const [isLabelled] = useState(() => useSettings.getState().label !== null);
  // An instrument's events come without labels.
  const offersLabels =
    !holdsEvents(source.table) ||
    isLabelled ||
    source.table.columns.some(({ kind }) => kind === 'text');
  return (
    <aside className="panel controls" aria-label="Settings">
      <section>
        <h2 className="section-heading">Data</h2>
        <div className="stack">
          {study && <SamplesLine source={source} />}
          <RawSpectralNotice table={source.table} />
          <ColumnControls table={named} suggested={session.suggested} />
          {offersLabels && <LabelField table={named} />}
          {offersRows && <RowsField />}
          <GatesLink table={source.table} />
          <PreparationSummary table={source.table} />
          <Assumptions source={source} />
          {study && <CalibrationField study={study} />}
          {!study && <TablesOffer source={source} />}
          {!study && <SamplesLine source={source} />}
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
      <section>
        <Disclosure title="More options">
          {isAutomatic ? <SeedField /> : <RareControls />}
          <TextColumns table={named} />
          {!offersLabels && <LabelField table={named} />}
          {!offersRows && <RowsField />}
          {!source.table.grid && <SampleOptions source={source} />}
        </Disclosure>
      </section>
    </aside>
  );
}
