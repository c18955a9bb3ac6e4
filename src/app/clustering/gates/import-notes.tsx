import { X } from 'lucide-react';
import type { Gate } from '../../../cytometry/gates/gates.ts';
import { countOf } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { GatesMatrixOffer } from './gates-matrix.tsx';
import { useImported } from './import.ts';

/** What the last import brought, for as long as its gates are there. */
export function ImportNotes({ table, gates }: { table: Table; gates: Gate[] }) {
  const { file, added = [], hasMatrix, notes = [] } = useImported();
  const isThere = gates.some((gate) =>
    added.some(({ id, name }) => id === gate.id && name === gate.name),
  );
  if (!isThere) return null;
  return (
    <div className="import-notes">
      <div role="status" aria-label="Imported gates" tabIndex={notes.length > 0 ? 0 : undefined}>
        Took {countOf(added.length, 'gate')} from {file}.{' '}
        {hasMatrix && (
          <>
            They keep their own compensation. <GatesMatrixOffer table={table} />
          </>
        )}
        {notes.length > 0 && (
          <ul>
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
      </div>
      <button
        type="button"
        className="icon-button"
        aria-label="Dismiss the notes on the import"
        onClick={() => useImported.setState({}, true)}
      >
        <X size={14} />
      </button>
    </div>
  );
}
