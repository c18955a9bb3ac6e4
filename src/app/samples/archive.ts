import { Zip, ZipPassThrough } from 'fflate';
import { distinctNames } from '../../study/samples/names.ts';

/** A zip file's offsets have 32 bits. */
const LARGEST_ARCHIVE = 4e9;

/** Stored without compression, piece by piece, so that the page never holds more than a piece. */
export async function archiveOf(files: { name: string; content: Blob }[]): Promise<Blob> {
  if (files.reduce((total, { content }) => total + content.size, 0) > LARGEST_ARCHIVE) {
    throw new Error(
      'These files come to over 4 GB, which is too much for one archive. The command line writes any amount.',
    );
  }
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as BlobPart]));
  });
  const names = distinctNames(files.map(({ name }) => name));
  for (const [i, { content }] of files.entries()) {
    const entry = new ZipPassThrough(names[i]);
    zip.add(entry);
    const reader = content.stream().getReader();
    for (let piece = await reader.read(); !piece.done; piece = await reader.read())
      entry.push(piece.value);
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
