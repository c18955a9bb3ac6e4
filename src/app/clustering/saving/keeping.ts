import type { Source } from '../../opening/source.ts';
import { type Saver, startSaver } from '../../saving/saver.ts';
import { linkedState } from '../link.ts';
import { interact } from '../state/interaction.ts';
import { type Session, startSession } from '../state/session.ts';
import { projectOf, snapshotOf } from './project.ts';
import { restoredFrom } from './reopen.ts';
import type { Project } from './schema.ts';
import { clusteringShelf } from './store.ts';
import { startTimeline, type Timeline } from './timeline.ts';

/** A session whose every step can be undone, and outlasts the page. */
export interface KeptSession {
  source: Source;
  session: Session;
  timeline: Timeline;
  saver: Saver<Project>;
  close(): void;
}

export function startKeptSession(source: Source): KeptSession {
  const restored = restoredFrom(source);
  const saved = restored && snapshotOf(restored.project);
  const linked = linkedState(source);
  const session = startSession(source, saved ?? linked);
  if (linked) interact(linked.looking);
  const timeline = startTimeline(session, saved);
  const saver = startSaver(clusteringShelf, source, restored?.autosave);
  function save(): void {
    const { present } = timeline.history.getState();
    saver.save(() => projectOf(source, present));
  }
  save();
  const stopSaving = timeline.history.subscribe(save);
  return {
    source,
    session,
    timeline,
    saver,
    close() {
      stopSaving();
      saver.close();
      timeline.close();
      session.close();
    },
  };
}
