import { once } from '../../../numerics/once.ts';
import type { ColumnBuilder } from './column-builder.ts';
import { type Dialect, SEPARATORS } from './dialect.ts';
import { SCANNER_BASE64 } from './generated/binary.ts';
import type { Shortcut } from './rows.ts';

/** Scanned at a time. They stay in the processor's cache until their columns take them. */
const CELLS = 8192;
const PAGE_BYTES = 1 << 16;
/** What a column has met: a cell that is no plain number, or one with written zeros. */
const [UNUSUAL, PADDED] = [1, 2];

/** See kernels/assembly/plain-rows.ts. */
interface Scanner {
  memory: WebAssembly.Memory;
  free: WebAssembly.Global;
  scan(...parameters: number[]): number;
}

const scanner = once(() => {
  const bytes = Uint8Array.from(atob(SCANNER_BASE64), (c) => c.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Scanner;
});

/** The scanner's memory, with room for its results and a byte for each character. Only ASCII keeps its code. */
function laidOut(text: string, ascii: Uint8Array | undefined, cells: number, width: number) {
  const { memory, free } = scanner();
  const first = 8 * Math.ceil(free.value / 8);
  // The scanner reads eight bytes at a time.
  const lacking = first + 13 * cells + width + text.length + 8 - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const { buffer } = memory;
  const codes = new Uint8Array(buffer, first + 13 * cells + width, text.length);
  if (ascii) codes.set(ascii);
  else if (new TextEncoder().encodeInto(text, codes).read < text.length)
    for (let at = 0; at < text.length; at++) codes[at] = Math.min(255, text.charCodeAt(at));
  return {
    values: new Float64Array(buffer, first, cells),
    ends: new Uint32Array(buffer, first + 8 * cells, cells),
    paddings: new Uint8Array(buffer, first + 12 * cells, cells),
    met: new Uint8Array(buffer, first + 13 * cells, width),
    origin: codes.byteOffset,
  };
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
  const room = Math.max(16, Math.floor(CELLS / width));

  return (text, firstLine, ascii) => {
    const { values, ends, paddings, met, origin } = laidOut(text, ascii, room * width, width);
    const end = origin + text.lastIndexOf('\n') + 1;
    const results = [values, paddings, ends, met].map(({ byteOffset }) => byteOffset);
    let length = 0;
    let lines = 0;
    for (let rows = room; rows === room; lines += rows) {
      const line = firstLine + lines;
      met.fill(0);
      rows = scanner().scan(origin + length, end, width, between, mark, room, ...results);
      for (let row = 0; skipped.size > 0 && row < rows; row++)
        if (skipped.has(line + row)) rows = row;
      if (rows === 0) break;

      const byCell = [...builders.keys()].filter((j) => {
        const [from, to] = [j * room, j * room + rows];
        const padded = met[j] & PADDED ? paddings.subarray(from, to) : undefined;
        return met[j] & UNUSUAL || !builders[j].addAllPlain(values.subarray(from, to), padded);
      });
      for (let row = 0; row < rows && byCell.length > 0; row++) {
        for (const j of byCell) {
          if (builders[j].addPlain(values[j * room + row], paddings[j * room + row])) continue;
          const cell = row * width + j;
          const start = cell === 0 ? length : ends[cell - 1] + 1 - origin;
          builders[j].add(text.slice(start, ends[cell] - origin), line + row);
        }
      }
      length = ends[rows * width - 1] + 1 - origin;
    }
    return { length, lines };
  };
}
