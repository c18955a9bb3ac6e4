/** Each data file is stored once, under a key that is found from its bytes. It is only ever read in slices. */
import { checksum } from '../checksum.ts';
import { freshId } from '../slots/claims.ts';
import { haveSameBytes } from '../slots/likeness.ts';
import { transact } from './database.ts';
import { CURRENT } from './layouts.ts';

const SLICE_BYTES = 2 ** 22;
const END_BYTES = 2 ** 16;
const MOST_COPIED_BYTES = 100e6;

const keys = new WeakMap<Blob, string>();
const heldCopies = new WeakMap<Blob, Blob>();

const contentOf = (file: Blob) => heldCopies.get(file) ?? file;

export const noteKey = (file: Blob, key: string) => keys.set(file, key);

async function fileAt(key: string): Promise<Blob | undefined> {
  const file = await transact(CURRENT, 'readonly', (read) => read.objectStore('data').get(key));
  return file instanceof Blob ? file : undefined;
}

/** A key begins with the file's size and the checksum of its ends, so that few files need comparing. */
async function findKey(file: Blob): Promise<string> {
  const ends = new Blob([file.slice(0, END_BYTES), file.slice(-END_BYTES)]);
  const start = `${file.size} ${await checksum(ends)} `;
  const similar = await transact(CURRENT, 'readonly', (read) =>
    read.objectStore('data').getAllKeys(IDBKeyRange.bound(start, `${start}~`)),
  );
  for (const key of similar.map(String)) {
    const stored = await fileAt(key);
    if (stored && (await haveSameBytes(file, stored).catch(() => false))) return key;
  }
  return start + freshId();
}

/** Those under which these bytes are stored, or will be. */
export async function keysOf(files: Blob[]): Promise<string[]> {
  const found: string[] = [];
  for (const file of files) {
    const key = keys.get(file) ?? (await findKey(file));
    keys.set(file, key);
    found.push(key);
  }
  return found;
}

/**
 * What to write under each of `wanted`, the files' keys. In a private window, Chromium stores only a
 * reference to a file on disk. So those that are new are first copied, as far as memory can be spared.
 */
export async function contentsToStore(files: Blob[], wanted: string[]): Promise<Blob[]> {
  const stored = await transact(CURRENT, 'readonly', (read) =>
    read.objectStore('data').getAllKeys(),
  );
  const contents = files.map(contentOf);
  let spareBytes = MOST_COPIED_BYTES;
  for (const [at, file] of contents.entries()) {
    if (stored.includes(wanted[at]) || file.size > spareBytes) continue;
    spareBytes -= file.size;
    const pieces: Blob[] = [];
    for (let from = 0; from < file.size; from += SLICE_BYTES)
      pieces.push(new Blob([await file.slice(from, from + SLICE_BYTES).arrayBuffer()]));
    contents[at] = new Blob(pieces);
  }
  return contents;
}

/** A dropped file cannot be read once it has changed on disk. This gives its autosaved copy, if it has one. */
export async function steadyCopy(file: Blob): Promise<Blob> {
  const key = keys.get(file);
  const stored = key === undefined ? undefined : await fileAt(key).catch(() => undefined);
  return stored ?? contentOf(file);
}

/** For a file that leaves the work, and that undo may bring back. A browser keeps a deleted Blob while it is held. */
export async function holdCopy(file: Blob): Promise<void> {
  heldCopies.set(file, await steadyCopy(file));
}
