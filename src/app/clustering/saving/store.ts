/** The autosaves in IndexedDB: a small record for each analysis, and each data file once. */
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import * as v from 'valibot';
import { InputError } from '../../../data/input-error.ts';
import type { SavedProject } from './project-file.ts';
import { PROJECT_VERSION, type Project, parseProject } from './schema.ts';

/** The version of a record is that of its project, which it holds as JSON. */
const RecordSchema = v.object({
  version: v.number(),
  name: v.string(),
  savedAt: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  dataId: v.string(),
  project: v.string(),
});

interface Stores extends DBSchema {
  analyses: { key: string; value: unknown };
  data: { key: string; value: Blob };
}

type Change = IDBPTransaction<Stores, ['analyses', 'data'], 'readwrite'>;

/** Where an analysis is kept. Analyses that two tabs made of one autosave share their data. */
export interface Slot {
  id: string;
  dataId: string;
}

export interface Listed {
  id: string;
  name: string;
  savedAt?: number;
  /** Whether this release wrote it or could have. No other record is ever dropped unasked. */
  known: boolean;
}

/** A connection lasts for one task, so that it never blocks a newer release in another tab. */
async function withStore<T>(task: (database: IDBPDatabase<Stores>) => Promise<T>): Promise<T> {
  const database = await openDB<Stores>('skewmix', 1, {
    upgrade(created) {
      created.createObjectStore('analyses');
      created.createObjectStore('data');
    },
  });
  try {
    return await task(database);
  } finally {
    database.close();
  }
}

/** All of the change is made, or none of it. */
function change(edit: (transaction: Change) => Promise<void>): Promise<void> {
  return withStore(async (database) => {
    const transaction = database.transaction(['analyses', 'data'], 'readwrite');
    const edited = edit(transaction).catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    await Promise.all([edited, transaction.done]).catch(async (error: unknown) => {
      await edited;
      throw error;
    });
  });
}

export function storeAutosave({ id, dataId }: Slot, project: Project, data: Blob): Promise<void> {
  const record: v.InferOutput<typeof RecordSchema> = {
    version: PROJECT_VERSION,
    name: project.name,
    savedAt: Date.now(),
    dataId,
    project: JSON.stringify(project),
  };
  return change(async (transaction) => {
    const files = transaction.objectStore('data');
    if ((await files.count(dataId)) === 0) await files.put(data, dataId);
    await transaction.objectStore('analyses').put(record, id);
  });
}

function isNewer(record: unknown): boolean {
  return v.is(v.object({ version: v.pipe(v.number(), v.gtValue(PROJECT_VERSION)) }), record);
}

/** Resolves to nothing if it has been forgotten. */
export function loadAutosave(id: string): Promise<(SavedProject & Slot) | undefined> {
  return withStore(async (database) => {
    const record = await database.get('analyses', id);
    if (record === undefined) return undefined;
    if (isNewer(record)) {
      throw new InputError(
        'This autosave was made by a newer Skewmix, and is left as it is. Update Skewmix to open it.',
      );
    }
    if (v.is(RecordSchema, record)) {
      const project = parseProject(record.project, record.version);
      const data = await database.get('data', record.dataId);
      if (project && data instanceof Blob) return { id, dataId: record.dataId, project, data };
    }
    throw new InputError(
      'This autosave is damaged, and is left as it is. Open its project file or its data again.',
    );
  });
}

/** Latest first. */
export function listAutosaves(): Promise<Listed[]> {
  return withStore(async (database) => {
    const listed: Listed[] = [];
    for await (const { key: id, value } of database.transaction('analyses').store) {
      const record = v.is(RecordSchema, value) ? value : undefined;
      const known = record !== undefined && !isNewer(record);
      listed.push({
        id,
        name: record?.name ?? 'Unreadable autosave',
        savedAt: record?.savedAt,
        known,
      });
    }
    return listed.sort((a, b) => (b.savedAt ?? 0) - (a.savedAt ?? 0));
  });
}

/** Their data goes too, unless another analysis uses it or, being unreadable, may do so. */
export function deleteAutosaves(ids: string[]): Promise<void> {
  const dataOf = (record: unknown) =>
    v.is(v.pick(RecordSchema, ['dataId']), record) ? record.dataId : undefined;
  return change(async (transaction) => {
    const analyses = transaction.objectStore('analyses');
    const files = transaction.objectStore('data');
    const freed = await Promise.all(ids.map(async (id) => dataOf(await analyses.get(id))));
    await Promise.all(ids.map((id) => analyses.delete(id)));
    const used = (await analyses.getAll()).map(dataOf);
    for (const dataId of await files.getAllKeys()) {
      const spare = freed.includes(dataId) || !used.includes(undefined);
      if (spare && !used.includes(dataId)) await files.delete(dataId);
    }
  });
}
