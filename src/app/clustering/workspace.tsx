import { useLayoutEffect, useState } from 'react';
import type { Source } from '../opening/source.ts';
import { Controls } from './controls/controls.tsx';
import { type Session, startSession } from './state/session.ts';
import { Summary } from './summary/summary.tsx';
import { Stage } from './views/stage.tsx';
import './workspace.css';

/** Reads from left to right: what to fit, pictures of the fit, and its numbers. */
export function Workspace({ source }: { source: Source }) {
  const [session, setSession] = useState<Session>();
  useLayoutEffect(() => {
    const started = startSession(source);
    setSession(started);
    return started.close;
  }, [source]);

  if (!session) return null;
  return (
    <main className="workspace">
      <Controls source={source} notes={session.notes} />
      <Stage source={source} />
      <Summary table={source.table} session={session} />
    </main>
  );
}
