import { startTransition, useLayoutEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { CopyLink } from '../links/copy-link.tsx';
import { type Source, useSource } from '../opening/source.ts';
import { UndoButtons } from '../undo/undo-buttons.tsx';
import { Controls } from './controls/controls.tsx';
import { Exports } from './export/exports.tsx';
import { linkToWorkbench } from './link.ts';
import { type KeptSession, startKeptSession } from './saving/keeping.ts';
import { useSettings } from './state/settings.ts';
import { Summary } from './summary/summary.tsx';
import { Stage } from './views/stage.tsx';

/** Reads from left to right: what to fit, pictures of the fit, and its numbers. */
export function Workspace({ source, tools }: { source: Source; tools: HTMLElement | null }) {
  const [kept, setKept] = useState<KeptSession>();
  useLayoutEffect(() => {
    const started = startKeptSession(source);
    // As a transition, the first rendering is spread over several tasks.
    startTransition(() => setKept(started));
    return started.close;
  }, [source]);

  const isStudy = useSettings(({ study }) => study !== undefined);
  const files = useSettings(({ study }) => study?.files.length ?? 1);
  useLayoutEffect(() => {
    useSource.setState({ fileCount: files > 1 ? files : undefined });
  }, [files]);

  if (!kept) return null;
  const { session } = kept;
  const buttons = (
    <>
      <UndoButtons timeline={kept.timeline} />
      {source.example && !isStudy && <CopyLink link={() => linkToWorkbench(source)} />}
      <Exports kept={kept} />
    </>
  );
  return (
    <main className="workspace">
      <Controls source={source} session={session} />
      <Stage source={source} />
      <Summary source={source} session={session} />
      {tools && createPortal(buttons, tools)}
    </main>
  );
}
