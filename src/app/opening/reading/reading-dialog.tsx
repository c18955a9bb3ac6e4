import { useEffect, useState } from 'react';
import type { Preview } from '../../../data/read/preview.ts';
import type { Reading } from '../../../data/read/reading.ts';
import type { Table } from '../../../data/table.ts';
import { closeDialog, Dialog } from '../../parts/dialog.tsx';
import { Notice } from '../../parts/notice.tsx';
import { messageOf } from '../../words.ts';
import { tasks } from '../../workers/pool.ts';
import { inPageWords } from '../page-words.ts';
import { type Opening, readAgain, useSource } from '../source.ts';
import { PreviewTable } from './preview-table.tsx';
import { ReadingFields } from './reading-fields.tsx';
import { TablesFields } from './tables-fields.tsx';
import './reading.css';

interface ReadingDialogProps {
  /** With its table if it is open, and without if it was refused. */
  opening: Opening & { table?: Table };
  onClose: () => void;
}

export function ReadingDialog({ opening, onClose }: ReadingDialogProps) {
  const { name, file, table, workspace } = opening;
  const [reading, setReading] = useState(opening.reading);
  const { preview, isCurrent } = usePreview(file, reading);
  const replaces = useSource(
    (state) => (workspace ? state.others[workspace] : state.source) !== undefined,
  );

  // A new analysis follows today's rules.
  const change = ({ edition: _, ...changed }: Reading) => setReading(changed);
  const isChanged = JSON.stringify(reading) !== JSON.stringify(opening.reading);
  // The open table's notes cover the whole file, and a preview's only its start.
  const notes = (isChanged || !table ? preview?.notes : table.notes) ?? [];

  return (
    <Dialog title={`Reading ${name}`} className="reading" onClose={onClose}>
      {preview && <ReadingFields preview={preview} reading={reading} onChange={change} />}
      {preview && <TablesFields preview={preview} reading={reading} onChange={change} />}
      <div className="reading-result" aria-busy={!isCurrent}>
        {preview ? <Start preview={preview} /> : <p className="hint">Reading the first rows…</p>}
        {notes.length > 0 && (
          <ul className="reading-notes" aria-label="Guessed or skipped">
            {[...new Set(notes)].map((note) => (
              <li key={note}>{inPageWords(note)}</li>
            ))}
          </ul>
        )}
      </div>
      <footer>
        {isChanged && replaces && (
          <p className="hint">Opening it this way starts a new analysis.</p>
        )}
        <button type="button" className="button" onClick={closeDialog}>
          {isChanged ? 'Cancel' : 'Close'}
        </button>
        <button
          type="button"
          className="button button-primary"
          disabled={!isChanged || !isCurrent || preview?.fault !== undefined}
          onClick={(event) => {
            closeDialog(event);
            readAgain(opening, reading);
          }}
        >
          Open this way
        </button>
      </footer>
    </Dialog>
  );
}

/** The first rows as a table or, where they make none, as they stand in the file. */
function Start({ preview }: { preview: Preview }) {
  const { fault, outline } = preview;
  if (!fault) return <PreviewTable preview={preview} />;
  return (
    <>
      <Notice tone="warning">{inPageWords(fault)}</Notice>
      {outline?.lines && <pre className="reading-lines">{outline.lines.join('\n')}</pre>}
    </>
  );
}

/** The last preview stays in view until the next one is ready. */
function usePreview(file: Blob, reading: Reading) {
  const [latest, setLatest] = useState<{ preview: Preview; reading: Reading }>();
  useEffect(() => {
    const request = new AbortController();
    tasks.runNow('preview', [file, reading], { signal: request.signal }).then(
      (preview) => setLatest({ preview, reading }),
      (error: unknown) => {
        if (request.signal.aborted) return;
        const preview = { columns: [], moreColumns: 0, notes: [], fault: messageOf(error) };
        setLatest({ preview, reading });
      },
    );
    return () => request.abort();
  }, [file, reading]);
  return { preview: latest?.preview, isCurrent: latest?.reading === reading };
}
