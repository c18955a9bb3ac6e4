import { countOf } from '../../../data/format.ts';
import type { Source } from '../../opening/source.ts';
import { Disclosure } from '../../parts/disclosure.tsx';
import { ColumnControls } from './column-controls.tsx';
import { ModelControls } from './model-controls.tsx';
import { RareControls } from './rare-controls.tsx';
import './controls.css';

export function Controls({ source, notes }: { source: Source; notes: string[] }) {
  return (
    <aside className="panel controls" aria-label="Settings">
      <section>
        <h2 className="section-heading">Data</h2>
        <div className="stack">
          <ColumnControls table={source.table} />
          {notes.length > 0 && (
            <Disclosure title={`${countOf(notes.length, 'note')} on this table`}>
              {notes.map((note) => (
                <p key={note} className="hint">
                  {note}
                </p>
              ))}
            </Disclosure>
          )}
          {source.example && <p className="hint">Source: {source.example.credit}</p>}
        </div>
      </section>
      <section>
        <h2 className="section-heading">Model</h2>
        <ModelControls />
      </section>
      <section>
        <Disclosure title="More options">
          <RareControls />
        </Disclosure>
      </section>
    </aside>
  );
}
