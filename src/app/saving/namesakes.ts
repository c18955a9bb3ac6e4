/** The earlier autosaves of a file of one name, among which the same work or the same data may be. */
import { haveSameBytes, isAlike } from './likeness.ts';
import type { Shelf, Stored } from './shelf.ts';

/** Without its result, which can be large. */
interface Namesake {
  id: string;
  dataId: string;
  data: Blob;
  choices: unknown;
}

export async function findNamesakes<Project>(shelf: Shelf<Project>, name: string, data: Blob) {
  // One that cannot be read is like no other.
  const load = (id: string) => shelf.load(id).catch(() => undefined);
  const namesakes: Namesake[] = [];
  for (const listed of await shelf.list()) {
    const stored =
      listed.name === name && listed.dataBytes === data.size && (await load(listed.id));
    if (!stored) continue;
    const { id, dataId, project } = stored;
    namesakes.push({ id, dataId, data: stored.data, choices: shelf.partsOf(project).choices });
  }

  const compared = new Map<string, boolean>();
  async function hasSameData({ dataId, data: theirs }: Namesake): Promise<boolean> {
    const same = compared.get(dataId) ?? (await haveSameBytes(data, theirs).catch(() => false));
    compared.set(dataId, same);
    return same;
  }

  return {
    /** An autosave that holds all of this work. It may have the result that `project` still waits for. */
    async holding(project: Project, except?: string): Promise<Stored<Project> | undefined> {
      const ours = shelf.partsOf(project);
      for (const namesake of namesakes) {
        if (namesake.id === except || !isAlike(namesake.choices, ours.choices)) continue;
        const stored = await load(namesake.id);
        if (!stored) continue;
        const theirs = shelf.partsOf(stored.project);
        const holdsAll =
          isAlike(theirs.choices, ours.choices) &&
          (ours.result === undefined || isAlike(theirs.result, ours.result));
        if (holdsAll && (await hasSameData(namesake))) return stored;
      }
      return undefined;
    },

    /** The key under which these bytes are stored already. */
    async dataId(): Promise<string | undefined> {
      for (const namesake of namesakes) if (await hasSameData(namesake)) return namesake.dataId;
      return undefined;
    },
  };
}
