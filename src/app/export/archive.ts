import { Zip, ZipPassThrough } from 'fflate';
import { InputError } from '../../data/input-error.ts';
import { distinctNames } from '../../study/samples/names.ts';
import { fileStem } from '../download.ts';

/** A zip file's offsets have 32 bits. */
const LARGEST_ARCHIVE = 4e9;

export interface NamedFile {
  name: string;
  content: Blob;
}

/**
 * A zip of the files that `write` gives for each item in turn. It is stored without compression, piece
 * by piece, so that the page never holds more than one item's files.
 */
export async function archiveOf<Item>(
  items: Item[],
  write: (item: Item) => Promise<NamedFile[]>,
  onProgress?: (fraction: number) => void,
): Promise<Blob> {
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as BlobPart]));
  });
  const stemsByEnding = new Map<string, string[]>();
  function distinct(name: string): string {
    const ending = name.slice(fileStem(name).length);
    const stems = [...(stemsByEnding.get(ending.toLowerCase()) ?? []), fileStem(name)];
    stemsByEnding.set(ending.toLowerCase(), stems);
    return distinctNames(stems).at(-1) + ending;
  }

  let bytes = 0;
  for (const [at, item] of items.entries()) {
    for (const { name, content } of await write(item)) {
      bytes += content.size;
      if (bytes > LARGEST_ARCHIVE)
        throw new InputError(
          'These files come to over 4 GB, which is too much for one archive. The command line writes any amount.',
        );
      const entry = new ZipPassThrough(distinct(name));
      zip.add(entry);
      const reader = content.stream().getReader();
      for (let piece = await reader.read(); !piece.done; piece = await reader.read())
        entry.push(piece.value);
      entry.push(new Uint8Array(0), true);
    }
    onProgress?.((at + 1) / items.length);
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
