/** The autosaves in IndexedDB: a small record for each analysis, and each data file once. */
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import * as v from 'valibot';
import { InputError } from '../../../data/input-error.ts';
import { noteAutosave } from '../../saving/bookmarks.ts';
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

function change<T>(edit: (transaction: Change) => Promise<T>): Promise<T> {
  return withStore((database) => {
    const transaction = database.transaction(['analyses', 'data'], 'readwrite');
    return atomically(transaction, () => edit(transaction));
  });
}

const savedAtOf = (record: unknown) => (v.is(RecordSchema, record) ? record.savedAt : undefined);

async function put(target: Target, project: Project, data: Blob): Promise<number | undefined> {
  const { id, dataId } = target;
  const record: v.InferOutput<typeof RecordSchema> = {
    version: PROJECT_VERSION,
    name: project.name,
    savedAt: nextSavedAt(target),
    dataId,
    project: JSON.stringify(project),
  };
  const savedAt = await change(async (transaction) => {
    const analyses = transaction.objectStore('analyses');
    const files = transaction.objectStore('data');
    const earlier = await analyses.get(id);
    if (earlier !== undefined && savedAtOf(earlier) !== target.savedAt) return undefined;
    if ((await files.count(dataId)) === 0) await files.put(data, dataId);
    await analyses.put(record, id);
    return record.savedAt;
  });
  noteAutosave();
  return savedAt;
}

function isNewer(record: unknown): boolean {
  return v.is(v.object({ version: v.pipe(v.number(), v.gtValue(PROJECT_VERSION)) }), record);
}

function load(id: string): Promise<Stored<Project> | undefined> {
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
      const { savedAt, dataId } = record;
      if (project && data instanceof Blob) return { id, savedAt, dataId, project, data };
    }
    throw new InputError(
      'This autosave is damaged, and is left as it is. Open its project file or its data again.',
    );
  });
}

function list(): Promise<Listed[]> {
  return withStore(async (database) => {
    const transaction = database.transaction(['analyses', 'data']);
    const listed: Listed[] = [];
    for await (const { key: id, value } of transaction.objectStore('analyses')) {
      if (v.is(RecordSchema, value)) {
        const data = await transaction.objectStore('data').get(value.dataId);
        listed.push({ id, name: value.name, savedAt: value.savedAt, dataBytes: data?.size });
      } else listed.push({ id, name: 'Unreadable autosave' });
    }
    return listed.sort(latestFirst);
  });
}

/** Their data goes too, unless another analysis uses it or, being unreadable, may do so. */
function remove(ids: string[], provided: Stamp[] = []): Promise<boolean> {
  const dataOf = (record: unknown) =>
    v.is(v.pick(RecordSchema, ['dataId']), record) ? record.dataId : undefined;
  return change(async (transaction) => {
    const analyses = transaction.objectStore('analyses');
    const files = transaction.objectStore('data');
    for (const { id, savedAt } of provided)
      if (savedAtOf(await analyses.get(id)) !== savedAt) return false;
    if (ids.length === 0) return true;
    const freed = await Promise.all(ids.map(async (id) => dataOf(await analyses.get(id))));
    await Promise.all(ids.map((id) => analyses.delete(id)));
    const used = (await analyses.getAll()).map(dataOf);
    for (const dataId of await files.getAllKeys()) {
      const spare = freed.includes(dataId) || !used.includes(undefined);
      if (spare && !used.includes(dataId)) await files.delete(dataId);
    }
    return true;
  });
}

export const clusteringShelf: Shelf<Project> = {
  list,
  load,
  put,
  remove,
  partsOf: ({ search, ...choices }) => ({ choices, result: search }),
};
