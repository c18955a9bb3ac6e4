import { create } from 'zustand';
import { showFailure } from '../../message.ts';
import type { Source } from '../../opening/source.ts';
import { setHasAutosaves, setTabAutosave } from '../../saving/bookmarks.ts';
import { claim, freshId, unclaimed } from '../../saving/claims.ts';
import { type AutosaveStatus, storeFailure } from '../../saving/status.ts';
import { projectOf, type Snapshot } from './project.ts';
import { deleteAutosaves, listAutosaves, type Slot, storeAutosave } from './store.ts';

/** Besides those that are open in a tab. */
const MOST_KEPT = 5;

export const useAutosave = create<{ status: AutosaveStatus }>(() => ({ status: 'saving' }));

export interface Autosave {
  save(snapshot: Snapshot): void;
  /** Deletes what was kept of this table, and keeps no more of it. */
  forget(): Promise<void>;
  /** What is still to be written is written first. */
  close(): void;
}

export async function forgetAutosaves(ids: string[]): Promise<void> {
  await deleteAutosaves(ids);
  setHasAutosaves((await listAutosaves()).length > 0);
}

async function dropOldest(): Promise<void> {
  const known = (await listAutosaves()).filter(({ known }) => known);
  const oldest = (await unclaimed(known.map(({ id }) => id))).slice(MOST_KEPT);
  if (oldest.length > 0) await deleteAutosaves(oldest);
}

/** Goes on in the slot that was reopened, or beside it if another tab is working there. */
async function takeSlot(reopened: Slot | undefined, until: AbortSignal): Promise<Slot> {
  if (reopened && (await claim(reopened.id, until))) return reopened;
  const slot = { id: freshId(), dataId: reopened?.dataId ?? freshId() };
  await claim(slot.id, until);
  return slot;
}

export function startAutosave(source: Source, reopened?: Slot): Autosave {
  const release = new AbortController();
  const slot = takeSlot(reopened, release.signal);
  let queue = Promise.resolve();
  let latest: Snapshot | undefined;
  let forgotten = false;
  let closed = false;
  let stored = false;
  let failing = false;

  const report = (status: AutosaveStatus) => {
    if (!closed) useAutosave.setState({ status });
  };

  async function write(snapshot: Snapshot) {
    if (forgotten || snapshot !== latest) return;
    try {
      const taken = await slot;
      await storeAutosave(taken, projectOf(source, snapshot), source.file);
      setHasAutosaves(true);
      if (!closed) setTabAutosave(taken.id);
      if (!stored) await dropOldest();
      stored = true;
      failing = false;
      if (snapshot === latest && !forgotten) report('saved');
    } catch (error) {
      // Each change tries again, but the user is told once.
      if (!failing && !closed)
        showFailure(
          `${storeFailure(error)} Your work is still open: to keep it, choose Export, then Project.`,
        );
      failing = true;
      report('failed');
    }
  }

  // Until this table is stored, a reload must not bring back the one before it.
  setTabAutosave(reopened?.id);
  report('saving');
  return {
    save(snapshot) {
      if (forgotten) return;
      latest = snapshot;
      if (!failing) report('saving');
      queue = queue.then(() => write(snapshot));
    },
    async forget() {
      forgotten = true;
      await queue;
      await forgetAutosaves([(await slot).id]);
      setTabAutosave(undefined);
      report('off');
    },
    close() {
      closed = true;
      setTabAutosave(undefined);
      void queue.then(() => release.abort());
    },
  };
}
