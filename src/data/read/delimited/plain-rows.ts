import { paddingOf } from '../../written.ts';
import { POWERS_OF_TEN } from './cells.ts';
import type { ColumnBuilder } from './column-builder.ts';
import { type Dialect, SEPARATORS } from './dialect.ts';
import type { Shortcut } from './rows.ts';

const [LINE_END, QUOTE, MINUS, ZERO] = [...'\n"-0'].map((sign) => sign.charCodeAt(0));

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
  function scan(text: string, start: number): boolean {
    let at = start;
    for (let j = 0; j < width; j++, at++) {
      let code = text.charCodeAt(at);
      const sign = code === MINUS ? -1 : 1;
      if (sign < 0) code = text.charCodeAt(++at);
      const first = at;
      let whole = 0;
      let digits = 0;
      let markAt = -1;
      let isNumber = true;
      for (; code !== between && code !== LINE_END; code = text.charCodeAt(++at)) {
        if (code >= ZERO && code <= ZERO + 9) {
          whole = whole * 10 + (code - ZERO);
          digits++;
        } else if (code === mark && markAt < 0) markAt = digits;
        else if (code === QUOTE) return false;
        else isNumber = false;
      }
      if ((code === LINE_END) !== (j === width - 1)) return false;
      if (j === 0 && !(isNumber && digits > 0)) return false;
      const isExact = isNumber && digits > 0 && digits < POWERS_OF_TEN.length;
      values[j] = isExact ? (sign * whole) / POWERS_OF_TEN[markAt < 0 ? 0 : digits - markAt] : NaN;
      ends[j] = at;
      const wholeDigits = markAt < 0 ? digits : markAt;
      let zeros = 0;
      while (zeros < wholeDigits - 1 && text.charCodeAt(first + zeros) === ZERO) zeros++;
      const isPadded = zeros > 0 || (markAt >= 0 && text.charCodeAt(at - 1) === ZERO);
      paddings[j] = isPadded ? paddingOf(zeros, digits - wholeDigits) : 0;
    }
    return true;
  }

  return (text, firstLine) => {
    const lastLineEnd = text.lastIndexOf('\n');
    let length = 0;
    let lines = 0;
    for (; length < lastLineEnd && scan(text, length); lines++) {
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
