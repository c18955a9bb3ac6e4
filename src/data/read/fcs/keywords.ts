import type { Keyword } from '../../table.ts';

/** The keywords of a TEXT segment. Keys are in upper case, and a blank value counts as absent. */
export class Keywords {
  private readonly values = new Map<string, string[]>();
  private readonly spellings = new Map<string, string>();

  constructor(tokens: string[]) {
    for (let i = 0; i + 1 < tokens.length; i += 2) {
      const key = tokens[i].trim().toUpperCase();
      const value = tokens[i + 1].trim();
      if (!key || !value) continue;
      this.spellings.set(key, tokens[i].trim());
      const earlier = this.values.get(key);
      if (earlier) earlier.push(value);
      else this.values.set(key, [value]);
    }
  }

  /** Every value of a key that may repeat. */
  all(key: string): string[] {
    return this.values.get(key) ?? [];
  }

  text(key: string): string | undefined {
    return this.all(key)[0];
  }

  /** Undefined unless the value is a finite number above zero. */
  positive(key: string): number | undefined {
    const value = Number(this.text(key)?.replace(',', '.'));
    return value > 0 && value < Infinity ? value : undefined;
  }

  /** Undefined unless the value is a count or an offset. */
  whole(key: string): number | undefined {
    const value = Number(this.text(key));
    return Number.isSafeInteger(value) && value >= 0 ? value : undefined;
  }

  /** Each key as it is spelled, with its first value. */
  list(): Keyword[] {
    return Array.from(this.values, ([key, [value]]) => [this.spellings.get(key) ?? key, value]);
  }

  /** Takes over the keys that are absent here. */
  supplement(other: Keywords): void {
    for (const [key, values] of other.values) {
      if (this.values.has(key)) continue;
      this.values.set(key, values);
      this.spellings.set(key, other.spellings.get(key) ?? key);
    }
  }
}

const REQUIRED = ['$PAR', '$DATATYPE', '$BYTEORD', '$P1B'];

/** Keys and values alternate, set off by the segment's first character. */
export function parseKeywords(segment: Uint8Array, required = REQUIRED): Keywords {
  const text = decode(segment).replaceAll('\0', segment[0] === 0 ? '\0' : ' ');
  const delimiter = text.charAt(0);
  const pieces = text.slice(1).split(delimiter);

  // A doubled delimiter should be a literal one, but some instruments mean an empty value by it.
  const tokens = joinEscapes(pieces, delimiter);
  const escaped = new Keywords(tokens);
  const swallowsKey = tokens.some((token) => token.includes(`${delimiter}$`));
  const isComplete = required.every((key) => escaped.text(key));
  // Keys that have slipped into the place of values also betray an empty value.
  const isShifted = tokens.some((token, i) => i % 2 === 1 && /^\$P\d+[A-Z]$/i.test(token));
  return isComplete && !swallowsKey && !isShifted ? escaped : new Keywords(pieces);
}

/** Supplemental keywords share the delimiter but need not begin with it. Some instruments keep an archive there instead. */
export function parseSupplement(segment: Uint8Array, delimiter: number): Keywords {
  if (segment[0] === delimiter) return parseKeywords(segment, []);
  const firstKey = segment.subarray(0, segment.indexOf(delimiter));
  const isText = segment.at(-1) === delimiter && firstKey.every((byte) => byte >= 32 && byte < 127);
  if (!isText) return new Keywords([]);
  const led = new Uint8Array(segment.length + 1).fill(delimiter, 0, 1);
  led.set(segment, 1);
  return parseKeywords(led, []);
}

function joinEscapes(pieces: string[], delimiter: string): string[] {
  const tokens: string[] = [];
  for (let i = 0; i < pieces.length; i++) {
    if (pieces[i] === '' && i > 0 && i + 1 < pieces.length) {
      tokens[tokens.length - 1] += delimiter + pieces[++i];
    } else tokens.push(pieces[i]);
  }
  return tokens;
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // As a stream, since only then do Node and browsers agree on the bytes from 128 to 159.
    return new TextDecoder('latin1').decode(bytes, { stream: true });
  }
}
