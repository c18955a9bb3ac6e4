import { dismissFailure, showFailure } from '../message.ts';
import { setProjectOpener, useSource } from '../opening/source.ts';
import { tabAutosave } from './bookmarks.ts';

const load = () =>
  import('./reopen.ts').catch(() => {
    showFailure(
      'Part of the page did not load. Check that Skewmix is still being served, then reload.',
    );
  });

/** Brings back this tab's work after a reload, and takes project files. Their code loads on demand. */
export function startReopening({ resume }: { resume: boolean }): void {
  setProjectOpener(async (file) => (await load())?.openProjectFile(file));
  useSource.subscribe(({ reading }, before) => {
    if (reading && !before.reading) dismissFailure();
  });
  if (resume && tabAutosave('cluster')) void load().then((reopen) => reopen?.resume('cluster'));
}
