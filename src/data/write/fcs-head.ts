/** What comes before the events of an FCS 3.1 file: the header, and the keywords. */
import { HEADER_BYTES } from '../read/fcs/data-sets.ts';

const LARGEST_HEADER_OFFSET = 99_999_999;
/** Offsets among the keywords have a fixed width, so that they do not move what they point at. */
const OFFSET_DIGITS = 12;

const encode = (text: string) => new TextEncoder().encode(text);

/** `tokens` are keys and values in turn, none of which holds the delimiter. The events follow at once. */
export function fcsHead(
  tokens: string[],
  delimiter: string,
  dataBytes: number,
): Uint8Array<ArrayBuffer>[] {
  function textSegment(start: number, end: number) {
    const [first, last] = [start, end].map((at) => String(at).padStart(OFFSET_DIGITS, '0'));
    return encode(['', '$BEGINDATA', first, '$ENDDATA', last, ...tokens, ''].join(delimiter));
  }
  const dataStart = HEADER_BYTES + textSegment(0, 0).length;
  const dataEnd = dataStart + dataBytes - 1;
  const data = dataEnd > LARGEST_HEADER_OFFSET ? [0, 0] : [dataStart, dataEnd];
  const offsets = [HEADER_BYTES, dataStart - 1, ...data, 0, 0];
  const header = `FCS3.1    ${offsets.map((offset) => String(offset).padStart(8)).join('')}`;
  return [encode(header), textSegment(dataStart, dataEnd)];
}
