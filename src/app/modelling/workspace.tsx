import { createPortal } from 'react-dom';
import { CopyLink } from '../links/copy-link.tsx';
import { Placeholder } from '../parts/placeholder.tsx';
import { UndoButtons } from '../undo/undo-buttons.tsx';
import { tasks } from '../workers/pool.ts';
import { Controls } from './controls.tsx';
import type { Declaration } from './declaration.ts';
import { Exports } from './export/exports.tsx';
import { connect, linkToExample } from './opening.ts';
import { createSession } from './session.ts';
import { Summary } from './summary.tsx';
import { Stage } from './views/stage.tsx';
import { Welcome } from './welcome.tsx';
import './modelling.css';

/** Call it once for each kind of model, when its code loads. */
export function startModelling(declaration: Declaration) {
  const session = createSession(declaration, tasks);
  return { session, useSaving: connect(session) };
}

interface WorkspaceProps {
  modelling: ReturnType<typeof startModelling>;
  tools: HTMLElement | null;
}

export function ModellingWorkspace({ modelling: { session, useSaving }, tools }: WorkspaceProps) {
  const source = session.useStore((state) => state.source);
  const isExample = session.useStore((state) => state.example !== undefined);
  const { resuming, saver } = useSaving();
  if (!source && resuming) return <Placeholder busy title="Bringing back your work" />;
  if (!source) return <Welcome declaration={session.declaration} />;
  const buttons = (
    <>
      <UndoButtons timeline={session} />
      {isExample && <CopyLink link={() => linkToExample(session)} />}
      {saver && <Exports session={session} saver={saver} source={source} />}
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
