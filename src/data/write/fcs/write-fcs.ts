import { HEADER_BYTES } from '../../read/fcs/data-sets.ts';
import { storedOfValue } from '../../storage.ts';
import type { Keyword, Table } from '../../table.ts';
import { type Channel, planChannels } from './channels.ts';
import { keywordsOf } from './keywords.ts';

const CHUNK_BYTES = 1 << 22;
/** The first that no keyword holds is used, since readers disagree about escapes. */
const DELIMITERS = ['|', '/', '\\'];
const LAST_DELIMITER = '\f';
const LARGEST_HEADER_OFFSET = 99_999_999;
/** Offsets among the keywords have a fixed width, so that they do not move what they point at. */
const OFFSET_DIGITS = 12;

const encode = (text: string) => new TextEncoder().encode(text);

/**
 * An FCS file of the table's columns of numbers, with `cluster` (0 for an event left out) as a last
 * channel. The table's spillover matrix goes along, so its values must be as they were read if it has one.
 */
export function* fcsChunks(table: Table, cluster?: Uint16Array): Iterable<Uint8Array<ArrayBuffer>> {
  const columns = table.columns.filter((column) => column.kind === 'number');
  const channels = planChannels(columns, cluster);
  const eventBytes = channels.reduce((bytes, { storage }) => bytes + storage.bytes, 0);
  // Only 3.2 lets channels differ in type.
  const version = new Set(channels.map(({ storage }) => storage.type)).size > 1 ? '3.2' : '3.1';
  yield* headOf(version, keywordsOf(table, channels), eventBytes * table.rows);

  const step = Math.ceil(CHUNK_BYTES / eventBytes);
  for (let first = 0; first < table.rows; first += step) {
    yield eventsOf(channels, eventBytes, first, Math.min(step, table.rows - first));
  }
  // Zeros in place of the checksum say that there is none.
  yield encode('00000000');
}

/** The header and the keywords, which the events follow at once. */
function headOf(version: string, keywords: Keyword[], dataBytes: number) {
  const tokens = keywords.flat().map((token) => token.replaceAll(LAST_DELIMITER, ' '));
  const delimiter =
    DELIMITERS.find((mark) => !tokens.some((token) => token.includes(mark))) ?? LAST_DELIMITER;
  function textSegment(start: number, end: number) {
    const [first, last] = [start, end].map((at) => String(at).padStart(OFFSET_DIGITS, '0'));
    return encode(['', '$BEGINDATA', first, '$ENDDATA', last, ...tokens, ''].join(delimiter));
  }
  const dataStart = HEADER_BYTES + textSegment(0, 0).length;
  const dataEnd = dataStart + dataBytes - 1;
  const data = dataEnd > LARGEST_HEADER_OFFSET ? [0, 0] : [dataStart, dataEnd];
  const offsets = [HEADER_BYTES, dataStart - 1, ...data, 0, 0];
  const header = `FCS${version}    ${offsets.map((offset) => String(offset).padStart(8)).join('')}`;
  return [encode(header), textSegment(dataStart, dataEnd)];
}

function eventsOf(channels: Channel[], eventBytes: number, first: number, count: number) {
  const view = new DataView(new ArrayBuffer(count * eventBytes));
  let offset = 0;
  for (const { source, storage } of channels) {
    const { type, bytes } = storage;
    for (let i = 0, at = offset; i < count; i++, at += eventBytes) {
      const stored = storedOfValue(storage, source.values[first + i]);
      if (type === 'F') view.setFloat32(at, stored, true);
      else if (type === 'D') view.setFloat64(at, stored, true);
      else if (bytes === 2) view.setUint16(at, stored, true);
      else if (bytes === 4) view.setUint32(at, stored, true);
      else view.setBigUint64(at, BigInt(stored), true);
    }
    offset += bytes;
  }
  return new Uint8Array(view.buffer);
}
