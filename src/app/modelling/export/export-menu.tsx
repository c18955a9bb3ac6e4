import { useTransition } from 'react';
import { showFailure } from '../../message.ts';
import type { Source } from '../../opening/source.ts';
import { ExportOpener, Menu, MenuItem } from '../../parts/menu.tsx';
import type { Saver } from '../../saving/saver.ts';
import { StatusNote } from '../../saving/status-note.tsx';
import type { Project } from '../saving/project.ts';
import type { Session } from '../session.ts';
import { commandLine } from './command-line.ts';
import { type ExportId, runExport } from './exports.ts';

const ENTRIES: [ExportId, string, string][] = [
  ['rows', 'Rows', 'Your table, with what the fit says of each row (CSV)'],
  ['estimates', 'Estimates', 'A line for each parameter (CSV)'],
  ['json', 'Result', 'Settings, estimates and tables, for a program (JSON)'],
  ['report', 'Report', 'The charts and tables so far, on one page (HTML)'],
  ['script', 'Command line', 'A script that repeats this fit'],
  ['project', 'Project', 'The data, settings and result, to open again'],
];

interface ExportMenuProps {
  session: Session;
  saver: Saver<Project>;
  source: Source;
}

export function ExportMenu({ session, saver, source }: ExportMenuProps) {
  const result = session.useStore((state) => state.result);
  const [writing, startWriting] = useTransition();
  function write(id: ExportId) {
    const run = () => runExport(id, session, source);
    return (id === 'project' ? saver.exporting(run) : run()).catch(showFailure);
  }
  return (
    <Menu label="Export" opener={<ExportOpener writing={writing} />}>
      {(menu) => (
        <>
          <div className="menu-group">
            {ENTRIES.map(([id, name, line]) => (
              <MenuItem
                key={id}
                menu={menu}
                name={name}
                line={line}
                disabled={!result && id !== 'project'}
                onChoose={() => startWriting(() => write(id))}
              />
            ))}
          </div>
          <footer>
            {result && (
              <p>
                <code className="model-command">
                  {commandLine(session.declaration, source, result.specification)}
                </code>
              </p>
            )}
            <p className="hint">Each chart has its own PNG and SVG buttons.</p>
            <StatusNote saver={saver} />
          </footer>
        </>
      )}
    </Menu>
  );
}
