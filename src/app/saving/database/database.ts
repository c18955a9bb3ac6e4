import { type IDBPTransaction, openDB } from 'idb';

/** How one of the browser's databases holds autosaves. Their files are always in its store `data`. */
export interface Layout {
  name: string;
  /** Those in which an autosave's id is the key. The first is the one that is listed. */
  stores: string[];
  /** The highest version of a record that can be read. */
  version: number;
  /** The keys of its files, in order. Nothing, if they cannot be told. */
  fileKeysOf(record: unknown, id: string): string[] | undefined;
  /** From its record in each of `stores`. */
  stateOf(records: unknown[]): unknown;
}

export type Transaction<Mode extends IDBTransactionMode> = IDBPTransaction<unknown, string[], Mode>;

export const exists = async ({ name }: Layout) =>
  (await indexedDB.databases()).some((database) => database.name === name);

/**
 * All of `task` is done, or none of it. It rejects with the cause, and not with the abort that follows.
 * A connection lasts for one task, so that it never blocks a newer release in another tab.
 */
export async function transact<Mode extends IDBTransactionMode, T>(
  layout: Layout,
  mode: Mode,
  task: (transaction: Transaction<Mode>) => Promise<T>,
): Promise<T> {
  const stores = [...layout.stores, 'data'];
  const database = await openDB(layout.name, 1, {
    upgrade(created) {
      for (const store of stores) created.createObjectStore(store);
    },
  });
  const transaction = database.transaction(stores, mode);
  // It closes once the transaction has ended.
  database.close();
  const ended = transaction.done.catch((error: unknown) => error);
  try {
    const outcome = await task(transaction);
    await transaction.done;
    return outcome;
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // It has failed by itself, and knows why.
      throw (await ended) ?? error;
    }
    throw error;
  }
}
