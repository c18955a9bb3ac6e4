import type { Source } from '../../opening/source.ts';
import { type Saver, startSaver } from '../../saving/saver.ts';
import { reopenedWith } from '../../saving/work.ts';
import { linkedState } from '../link.ts';
import { interact } from '../state/interaction.ts';
import { type Session, startSession } from '../state/session.ts';
import { FORMAT } from './format.ts';
import { projectOf, snapshotOf } from './project.ts';
import type { Project } from './schema.ts';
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
  const reopened = reopenedWith<Project>(source)?.work;
  const saved = reopened && snapshotOf(reopened.project);
  const linked = linkedState(source);
  const session = startSession(source, saved ?? linked);
  if (linked) interact(linked.looking);
  const timeline = startTimeline(session, saved);
  const saver = startSaver(FORMAT, source);
  function save(): void {
    const { present } = timeline.history.getState();
    saver.save(() => ({ project: projectOf(source, present), files: [source.file] }));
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
