import { guarded } from './formula-guard.ts';

/** NaN is written as an empty cell. */
export type Cell = string | number;

export interface CsvColumn {
  name: string;
  cell(row: number): Cell;
}

const CELLS_PER_CHUNK = 20_000;

/** The file in pieces of whole lines, so that a large one is never held as a single string. */
export function* csvChunks(columns: readonly CsvColumn[], rows: number): Iterable<string> {
  yield `${columns.map(({ name }) => encode(name)).join(',')}\n`;
  const rowsPerChunk = Math.ceil(CELLS_PER_CHUNK / columns.length);
  for (let first = 0; first < rows; first += rowsPerChunk) {
    const lines: string[] = [];
    for (let row = first; row < Math.min(rows, first + rowsPerChunk); row++) {
      lines.push(columns.map((column) => encode(column.cell(row))).join(','));
    }
    yield `${lines.join('\n')}\n`;
  }
}

function encode(cell: Cell): string {
  if (typeof cell === 'number') return Number.isNaN(cell) ? '' : String(cell);
  const text = guarded(cell);
  // Semicolons and tabs are quoted too, since some spreadsheets split at them.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** All that single precision vouches for, and more than a measurement has. */
export const sixDigits = (value: number) => Number(value.toPrecision(6));

/** `wanted`, numbered from 2 if another column has that name. */
export function unusedName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let copy = 2; taken.includes(name); copy++) name = `${wanted}_${copy}`;
  return name;
}
