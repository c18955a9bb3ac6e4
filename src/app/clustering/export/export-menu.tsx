import { useRef, useState } from 'react';
import { holdsEvents } from '../../../data/channels.ts';
import { showFailure } from '../../message.ts';
import { ExportOpener, Menu, MenuItem } from '../../parts/menu.tsx';
import { StatusNote } from '../../saving/status-note.tsx';
import type { KeptSession } from '../saving/keeping.ts';
import { useRun } from '../state/run.ts';
import { vocabulary } from '../vocabulary.ts';
import type { ExportId } from './exports.ts';

interface Entry {
  id: ExportId;
  name: string;
  line: string;
  cytometry?: boolean;
}

const entryGroups = (): Entry[][] => [
  [
    { id: 'labelled', name: 'Labelled table', line: 'Your columns, with cluster and name (CSV)' },
    { id: 'assignments', name: 'Assignments', line: 'Each row’s cluster and uncertainty (CSV)' },
    { id: 'fcs', name: 'FCS file', line: 'The events, with a cluster channel', cytometry: true },
    {
      id: 'memberships',
      name: 'Probabilities for FlowJo',
      line: 'A column for each cluster (CSV)',
      cytometry: true,
    },
    {
      id: 'statistics',
      name: `${vocabulary().Group} statistics`,
      line: 'Counts, shares and medians (CSV)',
    },
  ],
  [
    { id: 'report', name: 'Report', line: 'Figures, tables and methods in one page (HTML)' },
    { id: 'command', name: 'Command line', line: 'A script that repeats this analysis' },
    { id: 'model', name: 'Model', line: 'To label other files in the same way (JSON)' },
    { id: 'project', name: 'Project', line: 'The data and all your work, to open again' },
  ],
];

const load = () =>
  import('./exports.ts').catch(() => {
    throw new Error(
      'The export did not load. Check that Skewmix is still being served, then reload.',
    );
  });

export function ExportMenu({ kept }: { kept: KeptSession }) {
  const hasResult = useRun((run) => run.result !== undefined);
  const [writing, setWriting] = useState(0);
  const picker = useRef<HTMLInputElement>(null);
  const hasEvents = holdsEvents(kept.source.table);

  async function write(id: ExportId) {
    setWriting((count) => count + 1);
    await load()
      .then(({ runExport }) => runExport(id, kept))
      .catch(showFailure);
    setWriting((count) => count - 1);
  }

  return (
    <Menu label="Export" opener={<ExportOpener writing={writing > 0} />}>
      {(menu) => (
        <>
          {entryGroups().map((entries) => (
            <div key={entries[0].id} className="menu-group">
              {entries
                .filter(({ cytometry }) => hasEvents || !cytometry)
                .map(({ id, name, line }) => (
                  <MenuItem
                    key={id}
                    menu={menu}
                    name={name}
                    line={line}
                    disabled={!hasResult && id !== 'project'}
                    onChoose={() => write(id)}
                  />
                ))}
            </div>
          ))}
          <div className="menu-group">
            <MenuItem
              menu={menu}
              name="Apply a saved model…"
              line="Label this table with it, without fitting"
              onChoose={() => picker.current?.click()}
            />
            <input
              ref={picker}
              type="file"
              accept=".json"
              hidden
              onChange={({ target }) => {
                const file = target.files?.[0];
                if (file)
                  load()
                    .then(({ applyModelFile }) => applyModelFile(file, kept.session))
                    .catch(showFailure);
                target.value = '';
              }}
            />
          </div>
          <footer>
            <StatusNote saver={kept.saver} />
          </footer>
        </>
      )}
    </Menu>
  );
}
