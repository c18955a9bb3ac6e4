/** The modelling workspaces' autosaves. They have their own database, which older releases never open. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import * as v from 'valibot';
import { InputError } from '../../../data/input-error.ts';
import {
  type Listed,
  latestFirst,
  nextSavedAt,
  type Shelf,
  type Stamp,
  type Stored,
  type Target,
} from '../../saving/shelf.ts';
import { atomically } from '../../saving/transaction.ts';
import { checkedProject, type Project, VERSION } from './project.ts';

const EntrySchema = v.object({
  id: v.string(),
  version: v.number(),
  workspace: v.string(),
  name: v.string(),
  savedAt: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
});

type Entry = v.InferOutput<typeof EntrySchema>;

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

const savedAtOf = (entry: unknown) => (v.is(EntrySchema, entry) ? entry.savedAt : undefined);

function put(target: Target, project: Project, data: Blob): Promise<number | undefined> {
  const { id } = target;
  const { workspace, name } = project;
  const entry: Entry = { id, version: VERSION, workspace, name, savedAt: nextSavedAt(target) };
  return withStore((database) => {
    const transaction = database.transaction(STORES, 'readwrite');
    const [entries, projects, files] = STORES.map((store) => transaction.objectStore(store));
    return atomically(transaction, async () => {
      const earlier = await entries.get(id);
      if (earlier !== undefined && savedAtOf(earlier) !== target.savedAt) return undefined;
      if ((await files.count(id)) === 0) await files.put(data, id);
      await projects.put(project, id);
      await entries.put(entry, id);
      return entry.savedAt;
    });
  });
}

function load(id: string): Promise<Stored<Project> | undefined> {
  return withStore(async (database) => {
    const transaction = database.transaction(STORES);
    const [entry, content, data] = await Promise.all(
      STORES.map((store) => transaction.objectStore(store).get(id)),
    );
    if (entry === undefined) return undefined;
    if (v.is(EntrySchema, entry) && entry.version > VERSION)
      throw new InputError(
        'This autosave was made by a newer Skewmix, and is left as it is. Update Skewmix to open it.',
      );
    const project = checkedProject(content);
    if (project && data instanceof Blob)
      return { id, savedAt: savedAtOf(entry) ?? 0, dataId: id, project, data };
    throw new InputError(
      'This autosave is damaged, and is left as it is. Open its project file or its data again.',
    );
  });
}

function list(workspace: string): Promise<Listed[]> {
  return withStore(async (database) => {
    const transaction = database.transaction(['entries', 'data']);
    const entries = (await transaction.objectStore('entries').getAll())
      .filter((entry) => v.is(EntrySchema, entry))
      .filter((entry) => entry.workspace === workspace);
    const listed = entries.map(async ({ id, name, savedAt }) => {
      const data = await transaction.objectStore('data').get(id);
      return { id, name, savedAt, dataBytes: data instanceof Blob ? data.size : undefined };
    });
    return (await Promise.all(listed)).sort(latestFirst);
  });
}

function remove(ids: string[], provided: Stamp[] = []): Promise<boolean> {
  return withStore((database) => {
    const transaction = database.transaction(STORES, 'readwrite');
    return atomically(transaction, async () => {
      for (const { id, savedAt } of provided)
        if (savedAtOf(await transaction.objectStore('entries').get(id)) !== savedAt) return false;
      await Promise.all(
        STORES.flatMap((store) => ids.map((id) => transaction.objectStore(store).delete(id))),
      );
      return true;
    });
  });
}

export function modellingShelf(workspace: string): Shelf<Project> {
  return {
    workspace,
    list: () => list(workspace),
    load,
    put,
    remove,
    partsOf: ({ result, tab: _, ...choices }) => ({ choices, result }),
  };
}
