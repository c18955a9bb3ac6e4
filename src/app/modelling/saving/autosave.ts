/** Keeps a session's table, settings and result in the browser, and brings them back. */
import { create } from 'zustand';
import { InputError } from '../../../data/input-error.ts';
import { showFailure } from '../../message.ts';
import { place, readForPage, type Source } from '../../opening/source.ts';
import { setTabAutosave, tabAutosave } from '../../saving/bookmarks.ts';
import { claim, freshId, unclaimed } from '../../saving/claims.ts';
import { type AutosaveStatus, storeFailure } from '../../saving/status.ts';
import type { Outset, Session, State } from '../session.ts';
import { openingOf, projectOf, VERSION } from './project.ts';
import { deleteWork, listWork, loadWork, storeWork } from './store.ts';

/** For each workspace, besides those that are open in a tab. */
const MOST_KEPT = 5;
/** Typing is saved when it pauses. */
const PAUSE_MS = 300;

export type Autosave = ReturnType<typeof startAutosave>;

interface Slot {
  source: Source;
  id: Promise<string>;
  release: AbortController;
  forgotten?: boolean;
}

/** Goes on in the autosave that was reopened, or beside it if another tab is working there. */
function slotFor(source: Source): Slot {
  const release = new AbortController();
  const reopened = (source.restored as Outset | undefined)?.slot;
  async function take() {
    if (reopened && (await claim(reopened, release.signal))) return reopened;
    const id = freshId();
    await claim(id, release.signal);
    return id;
  }
  return { source, id: take(), release };
}

async function dropOldest(workspace: string): Promise<void> {
  const known = (await listWork(workspace)).filter(({ version }) => version <= VERSION);
  const oldest = (await unclaimed(known.map(({ id }) => id))).slice(MOST_KEPT);
  if (oldest.length > 0) await deleteWork(oldest);
}

export function startAutosave({ declaration: { id: workspace }, useStore }: Session) {
  const useStatus = create<{ status: AutosaveStatus; reopening?: boolean }>(() => ({
    status: 'saving',
  }));
  let slot: Slot | undefined;
  let queue = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest: State | undefined;

  async function write(into: Slot, state: State) {
    if (into.forgotten || (into === slot && state !== latest)) return;
    try {
      const id = await into.id;
      await storeWork(id, projectOf(workspace, into.source, state), into.source.file);
      if (into === slot) setTabAutosave(id, workspace);
      await dropOldest(workspace);
      if (state === latest && !into.forgotten) useStatus.setState({ status: 'saved' });
    } catch (error) {
      // Each change tries again, but the user is told once.
      if (useStatus.getState().status !== 'failed')
        showFailure(
          `${storeFailure(error)} Your work is still open: to keep it, choose Export, then Project.`,
        );
      useStatus.setState({ status: 'failed' });
    }
  }

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    const into = slot;
    const state = latest;
    if (into && state) queue = queue.then(() => write(into, state));
  }

  function moveTo(source: Source | undefined): void {
    if (timer) flush();
    const left = slot;
    void queue.then(() => left?.release.abort());
    slot = source && slotFor(source);
    // Until this table is stored, a reload must not bring back the one before it.
    setTabAutosave((source?.restored as Outset | undefined)?.slot, workspace);
    useStatus.setState({ status: 'saving' });
  }

  useStore.subscribe((state, before) => {
    const changed = (['source', 'fields', 'result', 'tab'] as const).filter(
      (part) => state[part] !== before[part],
    );
    if (changed.includes('source')) moveTo(state.source);
    if (changed.length === 0 || !slot || slot.forgotten) return;
    latest = state;
    if (useStatus.getState().status === 'saved') useStatus.setState({ status: 'saving' });
    clearTimeout(timer);
    if (changed.includes('source') || changed.includes('result')) flush();
    else timer = setTimeout(flush, PAUSE_MS);
  });

  /** It reads the table by itself, because the clustering may be reopening its own at the same time. */
  async function reopen(id: string): Promise<void> {
    useStatus.setState({ reopening: true });
    try {
      const saved = await loadWork(id);
      if (!saved) return;
      const opening = openingOf(saved.project, saved.data, id);
      const table = await readForPage(opening.file, opening.name, {
        ...opening.reading,
      });
      if (!useStore.getState().source) place({ ...opening, table });
    } catch (error) {
      setTabAutosave(undefined, workspace);
      showFailure(error instanceof InputError ? error : storeFailure(error));
    } finally {
      useStatus.setState({ reopening: false });
    }
  }

  return {
    useStatus,
    reopen,

    /** Brings back what this tab had open before a reload. */
    async resume(): Promise<void> {
      const id = tabAutosave(workspace);
      if (id && !slot) await reopen(id);
    },

    /** Deletes what was kept of the open table, and keeps no more of it. */
    async forget(): Promise<void> {
      const kept = slot;
      if (!kept) return;
      kept.forgotten = true;
      await queue;
      await deleteWork([await kept.id]);
      setTabAutosave(undefined, workspace);
      useStatus.setState({ status: 'off' });
    },
  };
}
