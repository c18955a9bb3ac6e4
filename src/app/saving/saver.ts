/** Saves one open table's work as it changes, and says how that stands. */
import { create } from 'zustand';
import { InputError } from '../../data/input-error.ts';
import { showFailure } from '../message.ts';
import { readForPage, type Source } from '../opening/source.ts';
import { setTabAutosave } from './bookmarks.ts';
import { useLastChange } from './database/changes.ts';
import { forgetAutosave } from './database/forget.ts';
import { askToPersist, measureRoom } from './database/room.ts';
import { workToExport } from './project-data.ts';
import { writeProjectFile } from './project-file.ts';
import { freshId } from './slots/claims.ts';
import { createSlot } from './slots/slot.ts';
import { type AutosaveStatus, FILE_GONE, isFileGone, isFull, storeFailure } from './status.ts';
import { setUnsaved, type Unsaved } from './unsaved.ts';
import { type DataFile, type Format, reopenedWith, type Work } from './work.ts';

/** Tables take turns, so that each finds what the one before it has left. */
let queue = Promise.resolve();

function enqueue(job: () => void | Promise<void>): void {
  queue = queue.then(job);
}

/** Settles when all that was to be saved so far is written, or has failed. */
export const savesEnded = () => queue;

export type Saver<Project extends DataFile> = ReturnType<typeof startSaver<Project>>;

export function startSaver<Project extends DataFile>(format: Format<Project>, source: Source) {
  const { name, workspace = 'cluster' } = source;
  const reopened = reopenedWith<Project>(source);
  const key = freshId();
  const slot = createSlot(format, { workspace, name, reopened }, bookmark);
  const useStatus = create<AutosaveStatus>(() => 'saving');
  let latest: (() => Work<Project>) | undefined;
  let exported: typeof latest;
  let failure: Unsaved['failure'];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn = 0;
  let closed = false;

  const isOff = () => useStatus.getState() === 'off';

  function bookmark(id: string | undefined): void {
    if (!closed) setTabAutosave(id, workspace);
  }

  function report(status: AutosaveStatus): void {
    useStatus.setState(status, true);
    const isSafe = status === 'saved' || status === 'off' || latest === exported;
    setUnsaved(
      key,
      isSafe
        ? undefined
        : { failure: closed ? undefined : failure, workspace: source.workspace, saveNow },
    );
  }

  function fail(cause: string, isFull: boolean): void {
    // A closed table has no place to show its status.
    if (closed && !failure) showFailure(`${cause} The last changes to ${name} were not saved.`);
    failure = { name, cause, isFull };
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
        if (own === turn) report('saved');
        askToPersist();
      } catch (error) {
        fail(storeFailure(error), isFull(error));
      }
      void measureRoom();
    });
  }

  function save(work: () => Work<Project>, pauseMs = 0): void {
    if (!latest && reopened?.autosave?.isEarlier) slot.restate(work().project);
    latest = work;
    if (isOff()) return;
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
  bookmark(reopened?.autosave?.id);

  return {
    useStatus,
    /** `work` is called when its turn comes, unless a later one has come first. */
    save,

    /** The work as it stands, which is then safe even if it cannot be autosaved. */
    async projectFile(onProgress?: (fraction: number) => void): Promise<Blob> {
      const written = latest;
      if (!written) throw new Error('There is no work to export yet.');
      try {
        const reader = { table: source.table, read: readForPage, onProgress };
        const file = await writeProjectFile(
          workspace,
          await workToExport(format, written(), reader),
        );
        exported = written;
        report(useStatus.getState());
        return file;
      } catch (error) {
        if (!isFileGone(error)) throw error;
        throw new InputError(`${FILE_GONE} It has no autosaved copy. Open it again, then export.`);
      }
    },

    /** Deletes what was kept of this table, and keeps no more of it. */
    async forget(): Promise<void> {
      // A write that is under way may yet move the work to another autosave.
      const deleted = queue.then(async () => {
        const id = slot.id();
        if (id) await forgetAutosave(id);
        bookmark(undefined);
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
