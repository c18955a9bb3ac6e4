import { paddingOf } from '../../written.ts';
import { POWERS_OF_TEN } from './cells.ts';
import type { ColumnBuilder } from './column-builder.ts';
import { type Dialect, SEPARATORS } from './dialect.ts';
import type { Shortcut } from './rows.ts';

const [LINE_END, QUOTE, MINUS, ZERO, NINE] = [...'\n"-09'].map((sign) => sign.charCodeAt(0));

/** Fresh memory for each chunk would cost as much as filling it. */
let room = new Uint8Array();

/** A byte for each character, as bytes are scanned far faster than a string. Only ASCII keeps its code. */
function codesOf(text: string): Uint8Array {
  if (room.length < text.length) room = new Uint8Array(2 * text.length);
  const codes = room.subarray(0, text.length);
  if (new TextEncoder().encodeInto(text, codes).read < text.length)
    for (let at = 0; at < text.length; at++) codes[at] = Math.min(255, text.charCodeAt(at));
  return codes;
}

/**
 * The fast way through nearly all of a large file. It takes rows that start with a number, have no
 * quotation marks and are of full width, and makes no strings of numbers. It stops at a `skipped` line.
 */
export function plainRows(
  builders: ColumnBuilder[],
  { separator, decimal }: Dialect,
  skipped: ReadonlySet<number>,
): Shortcut {
  const between = SEPARATORS[separator].charCodeAt(0);
  const mark = (decimal === 'point' ? '.' : ',').charCodeAt(0);
  const width = builders.length;
  /** Of the row at hand: each cell's value, or NaN if it is no plain number, and where it ends. */
  const values = new Float64Array(width);
  const paddings = new Uint8Array(width);
  const ends = new Int32Array(width);

  /** Fills `values` and `ends` from a row that has a line end, and tells whether it is plain. */
  function scan(codes: Uint8Array, start: number): boolean {
    let at = start;
    for (let j = 0; j < width; j++, at++) {
      const sign = codes[at] === MINUS ? -1 : 1;
      if (sign < 0) at++;
      const first = at;
      // Apart, the two parts are mostly small integers, which are the quickest to build.
      let whole = 0;
      let fraction = 0;
      let decimals = 0;
      let code = codes[at];
      for (; code >= ZERO && code <= NINE; code = codes[++at]) whole = 10 * whole + (code - ZERO);
      const wholeDigits = at - first;
      if (code === mark && code !== between) {
        for (code = codes[++at]; code >= ZERO && code <= NINE; code = codes[++at], decimals++)
          fraction = 10 * fraction + (code - ZERO);
      }
      const digits = wholeDigits + decimals;
      let isNumber = digits > 0;
      for (; code !== between && code !== LINE_END; code = codes[++at]) {
        if (code === QUOTE) return false;
        isNumber = false;
      }
      if ((code === LINE_END) !== (j === width - 1) || (j === 0 && !isNumber)) return false;
      ends[j] = at;
      if (!isNumber || digits >= POWERS_OF_TEN.length) {
        values[j] = NaN;
        continue;
      }
      const scale = POWERS_OF_TEN[decimals];
      values[j] = (sign * (whole * scale + fraction)) / scale;
      let zeros = 0;
      while (zeros < wholeDigits - 1 && codes[first + zeros] === ZERO) zeros++;
      const isPadded = zeros > 0 || (decimals > 0 && codes[at - 1] === ZERO);
      paddings[j] = isPadded ? paddingOf(zeros, decimals) : 0;
    }
    return true;
  }

  return (text, firstLine) => {
    const lastLineEnd = text.lastIndexOf('\n');
    const codes = codesOf(text);
    let length = 0;
    let lines = 0;
    for (; length < lastLineEnd && scan(codes, length); lines++) {
      if (skipped.size > 0 && skipped.has(firstLine + lines)) break;
      for (let j = 0; j < width; j++) {
        if (!builders[j].addPlain(values[j], paddings[j])) {
          builders[j].add(text.slice(length, ends[j]), firstLine + lines);
        }
        length = ends[j] + 1;
      }
    }
    return { length, lines };
  };
}
