/** The modelling workspaces' autosaves. They have their own database, which older releases never open. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import * as v from 'valibot';
import { InputError } from '../../../data/input-error.ts';
import { checkedProject, type Project, VERSION } from './project.ts';

const EntrySchema = v.object({
  id: v.string(),
  version: v.number(),
  workspace: v.string(),
  name: v.string(),
  savedAt: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
});

export type Entry = v.InferOutput<typeof EntrySchema>;

/** An autosave has one key in all three. The entries can be listed without loading the rest. */
const STORES = ['entries', 'projects', 'data'] as const;

interface Stores extends DBSchema {
  entries: { key: string; value: unknown };
  projects: { key: string; value: unknown };
  data: { key: string; value: unknown };
}

/** A connection lasts for one task, so that it never blocks a newer release in another tab. */
async function withStore<T>(task: (database: IDBPDatabase<Stores>) => Promise<T>): Promise<T> {
  const database = await openDB<Stores>('skewmix-models', 1, {
    upgrade(created) {
      for (const store of STORES) created.createObjectStore(store);
    },
  });
  try {
    return await task(database);
  } finally {
    database.close();
  }
}

export function storeWork(id: string, project: Project, data: Blob): Promise<void> {
  const { workspace, name } = project;
  const entry: Entry = { id, version: VERSION, workspace, name, savedAt: Date.now() };
  return withStore(async (database) => {
    const hasData = (await database.count('data', id)) > 0;
    const transaction = database.transaction(STORES, 'readwrite');
    await Promise.all([
      transaction.objectStore('projects').put(project, id),
      hasData || transaction.objectStore('data').put(data, id),
      transaction.objectStore('entries').put(entry, id),
      transaction.done,
    ]);
  });
}

/** Resolves to nothing if it has been forgotten. */
export function loadWork(id: string): Promise<{ project: Project; data: Blob } | undefined> {
  return withStore(async (database) => {
    const [entry, content, data] = await Promise.all(
      STORES.map((store) => database.get(store, id)),
    );
    if (entry === undefined) return undefined;
    if (v.is(EntrySchema, entry) && entry.version > VERSION)
      throw new InputError(
        'This autosave was made by a newer Skewmix, and is left as it is. Update Skewmix to open it.',
      );
    const project = checkedProject(content);
    if (project && data instanceof Blob) return { project, data };
    throw new InputError(
      'This autosave is damaged, and is left as it is. Open its project file or its data again.',
    );
  });
}

/** Latest first. */
export async function listWork(workspace: string): Promise<Entry[]> {
  const entries = await withStore((database) => database.getAll('entries'));
  return entries
    .filter((entry) => v.is(EntrySchema, entry))
    .filter((entry) => entry.workspace === workspace)
    .sort((a, b) => b.savedAt - a.savedAt);
}

export function deleteWork(ids: string[]): Promise<void> {
  return withStore(async (database) => {
    const transaction = database.transaction(STORES, 'readwrite');
    const deletions = STORES.flatMap((store) =>
      ids.map((id) => transaction.objectStore(store).delete(id)),
    );
    await Promise.all([...deletions, transaction.done]);
  });
}
