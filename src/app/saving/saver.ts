/** Saves one open table's work as it changes, and says how that stands. */
import { create } from 'zustand';
import { showFailure } from '../message.ts';
import { setTabAutosave } from './bookmarks.ts';
import { useLastChange } from './changes.ts';
import { freshId } from './claims.ts';
import { forgetAutosave } from './forget.ts';
import { askToPersist, measureRoom } from './room.ts';
import type { Shelf, Stored } from './shelf.ts';
import { createSlot } from './slot.ts';
import { type AutosaveStatus, isFull, storeFailure } from './status.ts';
import { setUnsaved, type Unsaved } from './unsaved.ts';

/** A workspace's tables take turns, so that each finds what the one before it has left. */
const queues = new Map<string | undefined, Promise<void>>();

/** Settles when all that a workspace has asked to save so far is written, or has failed. */
export const savesEnded = (workspace?: string) => queues.get(workspace) ?? Promise.resolve();

export type Saver<Project> = ReturnType<typeof startSaver<Project>>;

export function startSaver<Project>(
  shelf: Shelf<Project>,
  table: { name: string; file: Blob },
  reopened?: Stored<Project>,
) {
  const { workspace } = shelf;
  const key = freshId();
  const slot = createSlot(shelf, table, reopened);
  const useStatus = create<AutosaveStatus>(() => 'saving');
  let latest: (() => Project) | undefined;
  let exported: typeof latest;
  let failure: Unsaved['failure'];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn = 0;
  let closed = false;

  const isOff = () => useStatus.getState() === 'off';

  function enqueue(job: () => void | Promise<void>): void {
    queues.set(workspace, savesEnded(workspace).then(job));
  }

  function report(status: AutosaveStatus): void {
    useStatus.setState(status, true);
    const isSafe = status === 'saved' || status === 'off' || latest === exported;
    setUnsaved(
      key,
      isSafe ? undefined : { failure: closed ? undefined : failure, workspace, saveNow },
    );
  }

  function fail(cause: string, isFull: boolean): void {
    // A closed table has no place to show its status.
    if (closed && !failure)
      showFailure(`${cause} The last changes to ${table.name} were not saved.`);
    failure = { name: table.name, cause, isFull };
    report(closed ? 'off' : 'failed');
  }

  function saveNow(): void {
    clearTimeout(timer);
    const own = ++turn;
    enqueue(async () => {
      if (own !== turn || !latest || isOff()) return;
      try {
        await slot.keep(latest());
        failure = undefined;
        if (!closed) setTabAutosave(slot.id(), workspace);
        if (own === turn) report('saved');
        askToPersist();
      } catch (error) {
        fail(storeFailure(error), isFull(error));
      }
      void measureRoom();
    });
  }

  function save(project: () => Project, pauseMs = 0): void {
    if (isOff()) return;
    latest = project;
    turn++;
    report(failure ? 'failed' : 'saving');
    clearTimeout(timer);
    if (pauseMs > 0) timer = setTimeout(saveNow, pauseMs);
    else saveNow();
  }

  const stopListening = useLastChange.subscribe(({ change }) => {
    if (!change?.inOtherTab || change.id !== slot.id() || isOff()) return;
    slot.doubt();
    if (change.forgotten) fail('Its autosave was forgotten in another tab.', false);
    else if (latest) save(latest);
  });

  // Until this table is stored, a reload must not bring back the one before it.
  setTabAutosave(reopened?.id, workspace);

  return {
    useStatus,
    /** `project` is called when its turn comes, unless a later one has come first. */
    save,

    /** Runs the export of a project. The work as it stands is then safe, even if it cannot be autosaved. */
    async exporting(write: () => Promise<void>): Promise<void> {
      const written = latest;
      await write();
      exported = written;
      report(useStatus.getState());
    },

    /** Deletes what was kept of this table, and keeps no more of it. */
    async forget(): Promise<void> {
      // A write that is under way may yet move the work to another autosave.
      const deleted = savesEnded(workspace).then(async () => {
        const id = slot.id();
        if (id) await forgetAutosave(shelf, id);
        if (!closed) setTabAutosave(undefined, workspace);
        report('off');
      });
      enqueue(() => deleted.catch(() => {}));
      await deleted;
    },

    /** What is still to be written is written first. */
    close(): void {
      closed = true;
      stopListening();
      setTabAutosave(undefined, workspace);
      if (useStatus.getState() === 'saving') saveNow();
      else report('off');
      enqueue(slot.leave);
    },
  };
}
