import { createPortal } from 'react-dom';
import { CopyLink } from '../links/copy-link.tsx';
import { Placeholder } from '../parts/placeholder.tsx';
import { tasks } from '../workers/pool.ts';
import { Controls } from './controls.tsx';
import type { Declaration } from './declaration.ts';
import { ExportMenu } from './export/export-menu.tsx';
import { connect, linkToExample } from './opening.ts';
import { createSession } from './session.ts';
import { Summary } from './summary.tsx';
import { Stage } from './views/stage.tsx';
import { Welcome } from './welcome.tsx';
import './modelling.css';

/** Call it once for each kind of model, when its code loads. */
export function startModelling(declaration: Declaration) {
  const session = createSession(declaration, tasks);
  return { session, autosave: connect(session) };
}

interface WorkspaceProps {
  modelling: ReturnType<typeof startModelling>;
  tools: HTMLElement | null;
}

export function ModellingWorkspace({ modelling: { session, autosave }, tools }: WorkspaceProps) {
  const source = session.useStore((state) => state.source);
  const isExample = session.useStore((state) => state.example !== undefined);
  const { reopening, saver } = autosave.useSaving();
  if (!source && reopening) return <Placeholder busy title="Bringing back your work" />;
  if (!source) return <Welcome declaration={session.declaration} autosave={autosave} />;
  const buttons = (
    <>
      {isExample && <CopyLink link={() => linkToExample(session)} />}
      {saver && <ExportMenu session={session} saver={saver} source={source} />}
    </>
  );
  return (
    <main key={source.id} className="workspace modelling">
      <Controls session={session} source={source} />
      <Stage session={session} table={source.table} />
      <Summary session={session} table={source.table} />
      {tools && createPortal(buttons, tools)}
    </main>
  );
}
