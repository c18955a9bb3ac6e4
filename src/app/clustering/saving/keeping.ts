import type { Source } from '../../opening/source.ts';
import { type Saver, startSaver } from '../../saving/saver.ts';
import { reopenedWith } from '../../saving/work.ts';
import { knownChain, rememberChain } from '../calibration/chains.ts';
import { followWaitingGates } from '../gates/import.ts';
import { linkedState } from '../link.ts';
import { rememberCounts, useCounting } from '../samples/counting.ts';
import { studyFiles } from '../samples/files.ts';
import { savedTest } from '../skewness/saved-test.ts';
import { interact, useInteraction, VIEW_IDS } from '../state/interaction.ts';
import { type Session, startSession } from '../state/session.ts';
import { fitRequest } from '../state/settings.ts';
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
  savedTest.setState({ test: reopened?.project.skewness });
  const session = startSession(source, saved ?? linked);
  if (linked) interact(linked.looking);
  let view = VIEW_IDS.find((id) => id === reopened?.project.view);
  if (view) interact({ view });
  if (reopened?.project.counted) rememberCounts(reopened.project.counted);
  if (reopened?.project.chain) rememberChain(reopened.project.chain);
  const held = studyFiles();
  const timeline = startTimeline(session, saved);
  const saver = startSaver(FORMAT, source);
  let counted = reopened?.project.counted;
  function save(): void {
    const { present } = timeline.history.getState();
    // Older counts do no harm, since they name the populations that they are of.
    counted = present.settings.study && (useCounting.getState().counted ?? counted);
    const files = present.settings.study?.files.map((file) => held.contentOf(file));
    const chain = knownChain(fitRequest(present.settings));
    const skewness = savedTest.getState().test;
    saver.save(() => ({
      project: {
        ...projectOf(source, present),
        counted,
        chain,
        view,
        ...(skewness && { skewness }),
      },
      files: files ?? [source.file],
    }));
  }
  save();
  const stops = [
    timeline.history.subscribe(save),
    savedTest.subscribe(save),
    useInteraction.subscribe((now, before) => {
      if (now.view === before.view) return;
      view = now.view;
      save();
    }),
    followWaitingGates(source),
    useCounting.subscribe(({ counted }) => counted && save()),
  ];
  return {
    source,
    session,
    timeline,
    saver,
    close() {
      for (const stop of stops) stop();
      saver.close();
      timeline.close();
      session.close();
    },
  };
}
