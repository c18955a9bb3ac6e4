/** A ZIP archive, whose entries are unpacked piece by piece and never past their stated size. */
import { Inflate } from 'fflate';
import { crc32 } from '../../crc32.ts';
import { InputError } from '../../input-error.ts';
import { bytesOf, piecesOf } from '../blocks.ts';
import { formatBytes, LIMITS } from '../limits.ts';

/** A piece can unpack to a thousand times its size. */
const PIECE_BYTES = 1 << 14;
/** Real sheets shrink some tenfold. Far more, to a size that takes time, is a ZIP bomb. */
const MOST_SHRINKAGE = 100;
const HARMLESS_BYTES = 2e7;
const IN_ZIP64 = 0xffffffff;

interface Entry {
  isDeflated: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

export interface Archive {
  has(path: string): boolean;
  unpack(path: string, signal?: AbortSignal): AsyncIterable<Uint8Array>;
}

export const damaged = () =>
  new InputError('It is a damaged workbook or ZIP archive. Save it again, as xlsx or CSV.');

/** Refuses content that is too large, or out of all proportion to the file that holds it. */
export function checkUnpackedSize(bytes: number, file: Blob): void {
  const size = `It unpacks to ${formatBytes(bytes)} or more`;
  if (bytes > LIMITS.workbookBytes) {
    throw new InputError(
      `${size}, and the limit for a workbook is ${formatBytes(LIMITS.workbookBytes)}. Save the sheet as CSV.`,
    );
  }
  if (bytes > Math.max(HARMLESS_BYTES, MOST_SHRINKAGE * file.size)) {
    throw new InputError(
      `${size}, and the limit is ${MOST_SHRINKAGE} times its own size. Save the sheet as CSV.`,
    );
  }
}

/** Paths in a workbook ignore case, and some writers use backslashes. */
const keyOf = (path: string) => path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

export async function openArchive(file: Blob): Promise<Archive> {
  const entries = await readDirectory(file);
  let unpacked = 0;
  return {
    has: (path) => entries.has(keyOf(path)),
    unpack(path, signal) {
      const entry = entries.get(keyOf(path));
      if (!entry) throw damaged();
      unpacked += entry.size;
      checkUnpackedSize(unpacked, file);
      return unpackEntry(file, entry, signal);
    },
  };
}

/** The numbers in a stretch of the file. To read past its end is to find the file damaged. */
async function fieldsOf(file: Blob, start: number, length: number) {
  const bytes = await bytesOf(
    file,
    Math.min(start, file.size),
    Math.min(start + length, file.size),
  );
  const number = (at: number, width: number) => {
    if (at < 0 || at + width > bytes.length) throw damaged();
    return bytes.subarray(at, at + width).reduceRight((sum, byte) => 256 * sum + byte, 0);
  };
  return { bytes, number };
}

async function locateDirectory(file: Blob): Promise<{ start: number; length: number }> {
  // The last record may be followed by a comment of up to 64 kB.
  const tail = await fieldsOf(file, Math.max(0, file.size - 66_000), 66_000);
  let end = tail.bytes.length - 22;
  while (tail.number(end, 4) !== 0x06054b50) end--;
  if (end < 20 || tail.number(end - 20, 4) !== 0x07064b50) {
    return { start: tail.number(end + 16, 4), length: tail.number(end + 12, 4) };
  }
  const zip64 = await fieldsOf(file, tail.number(end - 12, 8), 56);
  return { start: zip64.number(48, 8), length: zip64.number(40, 8) };
}

async function readDirectory(file: Blob): Promise<Map<string, Entry>> {
  const { start, length } = await locateDirectory(file);
  const { bytes, number } = await fieldsOf(file, start, length);
  const decoder = new TextDecoder();
  const entries = new Map<string, Entry>();
  for (let at = 0; at < length; ) {
    if (number(at, 4) !== 0x02014b50) throw damaged();
    const nameEnd = at + 46 + number(at + 28, 2);
    const extraEnd = nameEnd + number(at + 30, 2);
    let wide = nameEnd;
    while (wide + 4 <= extraEnd && number(wide, 2) !== 1) wide += 4 + number(wide + 2, 2);
    let widened = 0;
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => number(at + field, 4))
      .map((value) => (value === IN_ZIP64 ? number(wide + 4 + 8 * widened++, 8) : value));
    entries.set(keyOf(decoder.decode(bytes.subarray(at + 46, nameEnd))), {
      isDeflated: number(at + 10, 2) !== 0,
      checksum: number(at + 16, 4),
      size,
      packedSize,
      offset,
    });
    at = extraEnd + number(at + 32, 2);
  }
  return entries;
}

async function* unpackEntry(file: Blob, entry: Entry, signal?: AbortSignal) {
  const { number } = await fieldsOf(file, entry.offset, 30);
  const start = entry.offset + 30 + number(26, 2) + number(28, 2);
  if (start + entry.packedSize > file.size) throw damaged();
  const packed = file.slice(start, start + entry.packedSize);

  const fresh: Uint8Array[] = [];
  const stream = new Inflate((bytes) => fresh.push(bytes));
  let size = 0;
  let checksum = 0;
  for await (const { bytes, fraction } of piecesOf(packed, PIECE_BYTES, signal)) {
    try {
      if (entry.isDeflated) stream.push(bytes, fraction === 1);
      else fresh.push(bytes);
    } catch {
      throw damaged();
    }
    for (const piece of fresh.splice(0)) {
      size += piece.length;
      if (size > entry.size) throw damaged();
      checksum = crc32(piece, checksum);
      yield piece;
    }
  }
  // A damaged stream often unpacks to other digits.
  if (checksum >>> 0 !== entry.checksum) throw damaged();
}
