import { Parser } from 'saxen';
import { guessEncoding } from '../delimited/decode.ts';
import { damaged } from './archive.ts';

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix, so strict and transitional workbooks read alike. */
export interface Visitor {
  /** The values of the attributes are still escaped. */
  open?(name: string, parent: string | undefined, attributes: () => Attributes): void;
  /** `text` is what stood in the element after its last child. */
  close?(name: string, parent: string | undefined, text: string): void;
}

/** Far more than a cell can hold. */
const LONGEST_TEXT = 1 << 23;
const DEEPEST = 100;
const ENTITIES: Attributes = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export const isTrue = (value: string | undefined) => value === '1' || value === 'true';

/** The parser's own decoder garbles characters beyond U+FFFF. */
export function unescaped(text = ''): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]+|\d+));/g, (whole, name, digits) => {
    const code = Number(`0${digits}`);
    return ENTITIES[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : whole);
  });
}

export async function walkXml(pieces: AsyncIterable<Uint8Array>, visitor: Visitor): Promise<void> {
  const parents: string[] = [];
  let text = '';
  const parser = new Parser()
    .on('openTag', (prefixed, attributes) => {
      const name = prefixed.slice(prefixed.indexOf(':') + 1);
      visitor.open?.(name, parents.at(-1), () => attributes() || {});
      if (parents.push(name) > DEEPEST) throw damaged();
      text = '';
    })
    .on('closeTag', () => {
      const name = parents.pop() ?? '';
      visitor.close?.(name, parents.at(-1), text);
      text = '';
    })
    .on('text', (value) => {
      text += unescaped(value);
    })
    .on('cdata', (value) => {
      text += value;
    })
    .on('error', () => {
      throw damaged();
    });

  let decoder: TextDecoder | undefined;
  let pending = '';
  for await (const bytes of pieces) {
    if (bytes.length === 0) continue;
    decoder ??= new TextDecoder(guessEncoding(bytes.subarray(0, 4096)));
    pending += decoder.decode(bytes, { stream: true });
    // The parser would take a ">" in an attribute that is cut off for the end of its tag.
    const cut = Math.max(0, pending.lastIndexOf('<'));
    parser.write(pending.slice(0, cut));
    pending = pending.slice(cut);
    if (pending.length > LONGEST_TEXT) throw damaged();
  }
  parser.write(pending).end();
}

/** Whether an element holds a string's own letters, and not a guide to their pronunciation. */
export const isStringRun = (name: string, parent: string | undefined) =>
  name === 't' && parent !== 'rPh';

/** Excel writes the characters that XML forbids as in _x000D_. */
export function stringOf(runs: string): string {
  return runs.replace(/_x([\da-fA-F]{4})_/g, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}
