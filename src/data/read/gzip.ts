import { Gunzip } from 'fflate';
import { crc32 } from '../crc32.ts';
import { InputError } from '../input-error.ts';
import { BLOCK_BYTES, bytesOf, piecesOf } from './blocks.ts';
import { formatBytes, LIMITS } from './limits.ts';
import type { ReadOptions } from './reading.ts';

/** A piece can unpack to a thousand times its size. */
const PIECE_BYTES = 1 << 16;
/** From here on, the ratio so far is trusted to foretell a size far past the limit. */
const TELLING_BYTES = 1 << 27;

const damaged = () =>
  new InputError('It is compressed with gzip, but cut short or damaged. Copy it again.');

/** Unpacks all members of a gzip file; browsers' own streams stop at the first. */
export async function gunzip(file: Blob, { signal, onProgress }: ReadOptions): Promise<Blob> {
  const stored: Blob[] = [];
  let fresh: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  let storedSize = 0;
  let checksum = 0;
  const members: { end: number; checksum: number }[] = [];
  const endMember = (end: number) => {
    members.push({ end, checksum });
    checksum = 0;
  };
  const stream = new Gunzip((bytes) => {
    fresh.push(bytes as Uint8Array<ArrayBuffer>);
    size += bytes.length;
    checksum = crc32(bytes, checksum);
  });
  stream.onmember = endMember;

  for await (const { bytes, fraction } of piecesOf(file, PIECE_BYTES, signal)) {
    try {
      stream.push(bytes, fraction === 1);
    } catch {
      throw damaged();
    }
    if (size > LIMITS.bytes || (size > TELLING_BYTES && size / fraction > 2 * LIMITS.bytes)) {
      throw new InputError(
        `It unpacks to about ${formatBytes(size / fraction)}, and the limit is ${formatBytes(LIMITS.bytes)}. Split it, or export fewer rows or columns.`,
      );
    }
    // A browser can move a Blob out of memory.
    if (size - storedSize > 8 * BLOCK_BYTES) {
      stored.push(new Blob(fresh));
      [fresh, storedSize] = [[], size];
      onProgress?.(fraction);
    }
  }

  // fflate does not compare checksums, and a damaged stream often unpacks to other digits.
  endMember(file.size);
  for (const member of members) {
    const trailer = await bytesOf(file, Math.max(0, member.end - 8), member.end);
    if (trailer.length < 8) throw damaged();
    if (new DataView(trailer.buffer).getInt32(0, true) !== member.checksum) throw damaged();
  }
  return new Blob([...stored, ...fresh]);
}
