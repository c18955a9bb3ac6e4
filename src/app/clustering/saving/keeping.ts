import type { Source } from '../../opening/source.ts';
import { linkedState } from '../link.ts';
import { interact } from '../state/interaction.ts';
import { type Session, startSession } from '../state/session.ts';
import { type Autosave, startAutosave } from './autosave.ts';
import { snapshotOf } from './project.ts';
import { restoredFrom } from './reopen.ts';
import { startTimeline, type Timeline } from './timeline.ts';

/** A session whose every step can be undone, and outlasts the page. */
export interface KeptSession {
  source: Source;
  session: Session;
  timeline: Timeline;
  autosave: Autosave;
  close(): void;
}

export function startKeptSession(source: Source): KeptSession {
  const restored = restoredFrom(source);
  const saved = restored && snapshotOf(restored.project);
  const linked = linkedState(source);
  const session = startSession(source, saved ?? linked);
  if (linked) interact(linked.looking);
  const timeline = startTimeline(session, saved);
  const autosave = startAutosave(source, restored?.slot);
  autosave.save(timeline.history.getState().present);
  const stopSaving = timeline.history.subscribe(({ present }) => autosave.save(present));
  return {
    source,
    session,
    timeline,
    autosave,
    close() {
      stopSaving();
      autosave.close();
      timeline.close();
      session.close();
    },
  };
}
