/** Keeps a session's table, settings and result in the browser, and brings them back. */
import { create } from 'zustand';
import { InputError } from '../../../data/input-error.ts';
import { showFailure } from '../../message.ts';
import { place, readForPage } from '../../opening/source.ts';
import { setTabAutosave, tabAutosave } from '../../saving/bookmarks.ts';
import { type Saver, savesEnded, startSaver } from '../../saving/saver.ts';
import type { Stored } from '../../saving/shelf.ts';
import { storeFailure } from '../../saving/status.ts';
import type { Session } from '../session.ts';
import { openingOf, type Project, projectOf } from './project.ts';
import { modellingShelf } from './store.ts';

/** Typing is saved when it pauses. */
const PAUSE_MS = 300;

export type Autosave = ReturnType<typeof startAutosave>;

export function startAutosave({ declaration: { id: workspace }, useStore }: Session) {
  const shelf = modellingShelf(workspace);
  const useSaving = create<{ saver?: Saver<Project>; reopening?: boolean }>(() => ({}));
  /** The autosave that a table came from, by the table's `restored`. */
  let reopened: { restored: unknown; stored: Stored<Project> } | undefined;

  useStore.subscribe((state, before) => {
    const { source } = state;
    const changed = (['source', 'fields', 'result', 'tab'] as const).filter(
      (part) => state[part] !== before[part],
    );
    if (changed.includes('source')) {
      useSaving.getState().saver?.close();
      const stored = source?.restored === reopened?.restored ? reopened?.stored : undefined;
      reopened = undefined;
      useSaving.setState({ saver: source && startSaver(shelf, source, stored) });
    }
    if (changed.length === 0 || !source) return;
    const pause = changed.includes('source') || changed.includes('result') ? 0 : PAUSE_MS;
    useSaving.getState().saver?.save(() => projectOf(workspace, source, state), pause);
  });

  /** It reads the table by itself, because the clustering may be reopening its own at the same time. */
  async function reopen(id: string): Promise<void> {
    useSaving.setState({ reopening: true });
    try {
      await savesEnded(workspace);
      const stored = await shelf.load(id);
      if (!stored) return;
      const opening = openingOf(stored.project, stored.data);
      const table = await readForPage(opening.file, opening.name, opening.reading);
      if (useStore.getState().source) return;
      reopened = { restored: opening.restored, stored };
      place({ ...opening, table });
    } catch (error) {
      setTabAutosave(undefined, workspace);
      showFailure(error instanceof InputError ? error : storeFailure(error));
    } finally {
      useSaving.setState({ reopening: false });
    }
  }

  return {
    shelf,
    useSaving,
    reopen,

    /** Brings back what this tab had open before a reload. */
    async resume(): Promise<void> {
      const id = tabAutosave(workspace);
      if (id && !useStore.getState().source) await reopen(id);
    },
  };
}
