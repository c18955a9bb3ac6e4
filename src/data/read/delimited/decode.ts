import { quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { piecesOf } from '../blocks.ts';

/** Small enough that the cells of one chunk die young, which spares the garbage collector. */
const CHUNK_BYTES = 1 << 17;
const LINE_END = 0x0a;

/** The bytes are not text in the encoding that was tried. */
export class EncodingError extends InputError {}

export interface TextChunk {
  /** Every line end is `\n`. */
  text: string;
  /** Its bytes, if it is ASCII and they spell it exactly. */
  ascii?: Uint8Array;
  /** The share of the file read so far: 1 in the last chunk only. */
  fraction: number;
}

/** UTF-16 shows by its byte-order mark, or by the zero that goes with each digit. */
export function guessEncoding(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (Math.max(even, odd) <= head.length / 4 + 4 * Math.min(even, odd)) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The file's text, without a byte-order mark. No character or line end is split between chunks. */
export async function* decode(
  file: Blob,
  encoding: string,
  signal?: AbortSignal,
): AsyncGenerator<TextChunk> {
  const decoder = createDecoder(encoding);
  let heldBack = '';
  // Whole lines leave nothing over, to which the next chunk would be joined by copying it.
  for await (const { bytes, fraction } of piecesOf(file, CHUNK_BYTES, signal, LINE_END)) {
    const isLast = fraction === 1;
    let text = heldBack + decodeChunk(decoder, bytes, isLast);
    heldBack = !isLast && text.endsWith('\r') ? '\r' : '';
    // Old DOS programs end a file with Ctrl-Z.
    if (heldBack || (isLast && text.endsWith('\x1a'))) text = text.slice(0, -1);
    if (text.includes('\0')) {
      throw new InputError(
        'It holds zero bytes, so it is damaged or not text. Save it again as CSV.',
      );
    }
    const isAscii = decoder.encoding === 'utf-8' && bytes[0] < 0x80 && text.length === bytes.length;
    if (text.includes('\r')) yield { text: text.replace(/\r\n?/g, '\n'), fraction };
    else yield { text, ascii: isAscii ? bytes : undefined, fraction };
  }
}

function createDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(
      `The encoding ${quote(encoding)} is unknown. Name one such as utf-8, utf-16le or windows-1252.`,
    );
  }
}

function decodeChunk(decoder: TextDecoder, bytes: Uint8Array, isLast: boolean): string {
  try {
    // Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
  } catch {
    throw new EncodingError(
      `It is not valid ${decoder.encoding} text. Name its encoding with --encoding, or save it as UTF-8.`,
    );
  }
}
