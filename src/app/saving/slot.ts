/**
 * Decides which autosave holds an open table's work. A tab writes over nothing but the state that it
 * last read or wrote, and adds no autosave where an earlier one holds the same work.
 */
import { announce } from './changes.ts';
import { claim, freshId } from './claims.ts';
import { isAlike } from './likeness.ts';
import { findNamesakes } from './namesakes.ts';
import type { Shelf, Stored } from './shelf.ts';

interface Place<Project> extends Omit<Stored<Project>, 'data'> {
  /**
   * A reopened autosave becomes the tab's own with its claim. A borrowed one is earlier work that
   * this happens to equal, so it is left as it is.
   */
  tenure: 'own' | 'reopened' | 'borrowed';
}

export function createSlot<Project>(
  shelf: Shelf<Project>,
  { name, file }: { name: string; file: Blob },
  reopened?: Stored<Project>,
) {
  let place: Place<Project> | undefined = reopened && { ...reopened, tenure: 'reopened' };
  let namesakes: Awaited<ReturnType<typeof findNamesakes<Project>>> | undefined;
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

  async function isKept(project: Project): Promise<boolean> {
    if (!place || !isAlike(place.project, project)) return false;
    return !inDoubt || (await shelf.load(place.id))?.savedAt === place.savedAt;
  }

  async function join(twin: Stored<Project>, project: Project): Promise<boolean> {
    const own = place?.tenure === 'own' ? [place] : [];
    const spare = own.map(({ id }) => id);
    if (!(await shelf.remove(spare, [twin, ...own]))) return false;
    // A file that is opened as it was saved, such as a project, goes on in its autosave.
    const goesOn = !place && isAlike(shelf.partsOf(twin.project), shelf.partsOf(project));
    leave();
    place = { ...twin, tenure: goesOn ? 'reopened' : 'borrowed' };
    await ownPlace();
    for (const id of spare) announce({ id });
    return true;
  }

  async function rewrite(own: Place<Project>, project: Project): Promise<boolean> {
    const savedAt = await shelf.put(own, project, file);
    if (savedAt === undefined) return false;
    place = { ...own, savedAt, project };
    announce({ id: own.id });
    return true;
  }

  async function add(project: Project): Promise<void> {
    const dataId = place?.dataId ?? (await namesakes?.dataId()) ?? freshId();
    const target = { id: freshId(), dataId };
    const savedAt = await shelf.put(target, project, file);
    if (savedAt === undefined) return add(project);
    leave();
    release = await claim(target.id);
    place = { ...target, savedAt, project, tenure: 'own' };
    announce({ id: target.id });
  }

  return {
    id: () => place?.id,
    leave,

    /** Another tab has changed or deleted the autosave. */
    doubt(): void {
      inDoubt = true;
    },

    /** Calls must not overlap. */
    async keep(project: Project): Promise<void> {
      const own = await ownPlace();
      if (await isKept(project)) return;
      namesakes ??= await findNamesakes(shelf, name, file);
      const twin = await namesakes.holding(project, own?.id);
      if (twin && (await join(twin, project))) return;
      if (!own || !(await rewrite(own, project))) await add(project);
    },
  };
}
