/** The autosaves of every workspace, in IndexedDB. */
import { InputError } from '../../../data/input-error.ts';
import { type Stamp, type Unchecked, VERSION, type Work } from '../work.ts';
import { exists, type Layout, type Transaction, transact } from './database.ts';
import { CURRENT, type Entry, entryOf, LAYOUTS } from './layouts.ts';
import { contentsToStore, keysOf, noteKey } from './stored-files.ts';

/** Of a record that cannot be read, only the id is known. */
export interface Listed extends Partial<Entry> {
  id: string;
  name: string;
  isEarlier: boolean;
}

export const damagedAutosave = () =>
  new InputError(
    'This autosave is damaged, and is left as it is. Open its project file or its data again.',
  );

export const newerAutosave = () =>
  new InputError(
    'This autosave was made by a newer Skewmix, and is left as it is. Update Skewmix to open it.',
  );

const entriesIn = <Mode extends IDBTransactionMode>(layout: Layout, of: Transaction<Mode>) =>
  of.objectStore(layout.stores[0]);

async function recordsIn<Mode extends IDBTransactionMode>(layout: Layout, of: Transaction<Mode>) {
  const entries = entriesIn(layout, of);
  const [ids, records] = await Promise.all([entries.getAllKeys(), entries.getAll()]);
  return ids.map((id, at): [string, unknown] => [String(id), records[at]]);
}

async function listIn(layout: Layout): Promise<Listed[]> {
  if (!(await exists(layout))) return [];
  return transact(layout, 'readonly', async (read) => {
    const listed = (await recordsIn(layout, read)).map(async ([id, record]) => {
      const entry = entryOf(record);
      const [key] = layout.fileKeysOf(record, id) ?? [];
      const dataBytes =
        entry?.dataBytes ?? (key && (await read.objectStore('data').get(key))?.size);
      const isEarlier = layout !== CURRENT;
      return { id, name: 'Unreadable autosave', ...entry, dataBytes, isEarlier };
    });
    return Promise.all(listed);
  });
}

/** Latest first. A database that cannot be opened has nothing to offer, and hides none of the others. */
export async function listAutosaves(): Promise<Listed[]> {
  const lists = await Promise.all(LAYOUTS.map((layout) => listIn(layout).catch(() => [])));
  return lists.flat().sort((a, b) => (b.savedAt ?? 0) - (a.savedAt ?? 0));
}

async function layoutHolding(id: string): Promise<Layout | undefined> {
  for (const layout of LAYOUTS) {
    const count = (read: Transaction<'readonly'>) => entriesIn(layout, read).count(id);
    if ((await exists(layout)) && (await transact(layout, 'readonly', count)) > 0) return layout;
  }
  return undefined;
}

/** Resolves to nothing if it has been forgotten. */
export async function loadAutosave(
  id: string,
): Promise<(Unchecked & { stamp: Stamp }) | undefined> {
  const layout = await layoutHolding(id);
  if (!layout) return undefined;
  const { records, keys, files } = await transact(layout, 'readonly', async (read) => {
    const records = await Promise.all(layout.stores.map((name) => read.objectStore(name).get(id)));
    const keys = layout.fileKeysOf(records[0], id) ?? [];
    const files: unknown[] = await Promise.all(
      keys.map((key) => read.objectStore('data').get(key)),
    );
    return { records, keys, files };
  });
  if (records[0] === undefined) return undefined;
  if (records[0]?.version > layout.version) throw newerAutosave();
  const entry = entryOf(records[0]);
  if (!entry || files.length === 0 || !files.every((file) => file instanceof Blob))
    throw damagedAutosave();
  const isEarlier = layout !== CURRENT;
  if (!isEarlier) for (const [at, file] of files.entries()) noteKey(file, keys[at]);
  const { workspace, version, savedAt } = entry;
  const state = layout.stateOf(records);
  return { workspace, version, state, files, stamp: { id, savedAt, isEarlier } };
}

/** Deletes the files that no autosave uses. One that is unreadable may use any but those just `freed`. */
async function sweep(layout: Layout, change: Transaction<'readwrite'>, freed: string[]) {
  const uses = (await recordsIn(layout, change)).map(([id, record]) =>
    layout.fileKeysOf(record, id),
  );
  const used = new Set(uses.flat());
  const data = change.objectStore('data');
  const spare = used.has(undefined) ? freed : (await data.getAllKeys()).map(String);
  await Promise.all(spare.filter((key) => !used.has(key)).map((key) => data.delete(key)));
}

/**
 * Writes over the state that `target` names, or adds an autosave. Resolves to the new `savedAt`, or
 * writes nothing if another tab has written there since.
 */
export async function putAutosave(
  target: { id: string; savedAt?: number },
  { project, files }: Work,
  about: Pick<Entry, 'workspace' | 'samples'>,
): Promise<number | undefined> {
  const { id } = target;
  const keys = await keysOf(files);
  const contents = await contentsToStore(files, keys);
  // It rises even if the clock stands still or is put back.
  const savedAt = Math.max(Date.now(), (target.savedAt ?? 0) + 1);
  const dataBytes = contents.reduce((total, { size }) => total + size, 0);
  const entry = {
    ...about,
    version: VERSION,
    name: project.name,
    savedAt,
    dataBytes,
    files: keys,
  };
  return transact(CURRENT, 'readwrite', async (change) => {
    const before = await entriesIn(CURRENT, change).get(id);
    if (before !== undefined && entryOf(before)?.savedAt !== target.savedAt) return undefined;
    const data = change.objectStore('data');
    for (const [at, key] of keys.entries())
      if ((await data.count(key)) === 0) await data.put(contents[at], key);
    await change.objectStore('projects').put(project, id);
    await entriesIn(CURRENT, change).put(entry, id);
    const freed = CURRENT.fileKeysOf(before, id)?.filter((key) => !keys.includes(key)) ?? [];
    if (freed.length > 0) await sweep(CURRENT, change, freed);
    return savedAt;
  });
}

/**
 * Deletes an autosave with the files that no other uses. Resolves to false, and deletes nothing, if one of
 * `provided` no longer holds. Those must lie in the same database.
 */
export async function removeAutosave(id: string, provided: Stamp[] = []): Promise<boolean> {
  const layout = (await layoutHolding(id)) ?? CURRENT;
  return transact(layout, 'readwrite', async (change) => {
    const entries = entriesIn(layout, change);
    for (const stamp of provided)
      if (entryOf(await entries.get(stamp.id))?.savedAt !== stamp.savedAt) return false;
    const freed = layout.fileKeysOf(await entries.get(id), id) ?? [];
    await Promise.all(layout.stores.map((name) => change.objectStore(name).delete(id)));
    await sweep(layout, change, freed);
    return true;
  });
}
