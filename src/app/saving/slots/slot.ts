/**
 * Decides which autosave holds an open table's work. A tab writes over nothing but the state that it
 * last read or wrote, and adds no autosave where another holds the same work.
 */
import { announce } from '../database/changes.ts';
import { listAutosaves, putAutosave, removeAutosave } from '../database/store.ts';
import { holdCopy } from '../database/stored-files.ts';
import type { DataFile, Format, Reopened, Stamp, Work } from '../work.ts';
import { claim, freshId } from './claims.ts';
import { isAlike } from './likeness.ts';
import { findNamesakes } from './namesakes.ts';

interface Place<Project> extends Stamp, Work<Project> {
  /**
   * A reopened autosave becomes the tab's own with its claim. A borrowed one is other work that
   * this happens to equal, so it is left as it is.
   */
  tenure: 'own' | 'reopened' | 'borrowed';
}

/** `onMove` is told of each autosave that the work moves to. */
export function createSlot<Project extends DataFile>(
  format: Format<Project>,
  table: { workspace: string; name: string; reopened?: Reopened<Project> },
  onMove: (id: string) => void,
) {
  const { workspace, reopened } = table;
  let place: Place<Project> | undefined = reopened?.autosave && {
    ...reopened.autosave,
    ...reopened.work,
    tenure: 'reopened',
  };
  let findTwin: Awaited<ReturnType<typeof findNamesakes<Project>>> | undefined;
  let release: (() => void) | undefined;
  let inDoubt = false;

  function leave(): void {
    release?.();
    release = undefined;
  }

  async function ownPlace(): Promise<Place<Project> | undefined> {
    if (place?.tenure === 'reopened') {
      release = await claim(place.id);
      if (release) place.tenure = 'own';
    }
    return place?.tenure === 'own' ? place : undefined;
  }

  async function isKept({ project, files }: Work<Project>): Promise<boolean> {
    const kept = place;
    if (kept?.files.length !== files.length || !isAlike(kept.project, project)) return false;
    if (files.some((file, at) => file !== kept.files[at])) return false;
    const isStill = ({ id, savedAt }: Partial<Stamp>) => id === kept.id && savedAt === kept.savedAt;
    return !inDoubt || (await listAutosaves()).some(isStill);
  }

  async function joinTwin(work: Work<Project>, own?: Stamp): Promise<boolean> {
    findTwin ??= await findNamesakes(format, table);
    const twin = await findTwin(work, own?.id);
    if (!twin || (own && !(await removeAutosave(own.id, [twin.stamp, own])))) return false;
    // A file that is opened as it was saved, such as a project, goes on in its autosave.
    const goesOn = !place && isAlike(format.partsOf(twin.project), format.partsOf(work.project));
    leave();
    const tenure = goesOn ? 'reopened' : 'borrowed';
    place = { ...twin.stamp, project: twin.project, files: work.files, tenure };
    onMove(place.id);
    await ownPlace();
    if (own) announce({ id: own.id });
    return true;
  }

  /** Over `own`, or else in a new autosave. */
  async function write(work: Work<Project>, own?: Stamp): Promise<void> {
    const target = own ?? { id: freshId() };
    const samples = format.samplesIn?.(work.project) ?? work.files.length;
    const savedAt = await putAutosave(target, work, { workspace, samples });
    if (savedAt === undefined) return write(work);
    const { id } = target;
    if (!own) {
      leave();
      release = await claim(id);
      onMove(id);
    }
    place = { id, savedAt, ...work, tenure: 'own' };
    announce({ id });
  }

  return {
    id: () => place?.id,
    leave,

    /** The reopened project as this release would store it. That alone is no reason to write. */
    restate(project: Project): void {
      if (place) place.project = project;
    },

    /** Another tab has changed or deleted the autosave. */
    doubt(): void {
      inDoubt = true;
    },

    /** Calls must not overlap. */
    async keep(work: Work<Project>): Promise<void> {
      const own = await ownPlace();
      if (await isKept(work)) return;
      for (const file of place?.files ?? []) if (!work.files.includes(file)) await holdCopy(file);
      const writable = own?.isEarlier ? undefined : own;
      if (!(await joinTwin(work, writable))) await write(work, writable);
      // An earlier release's autosave goes only when its successor is safe. If this fails, both are listed.
      if (own?.isEarlier && (await removeAutosave(own.id, [own]).catch(() => false)))
        announce({ id: own.id });
    },
  };
}
