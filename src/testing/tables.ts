import type { Column, Table } from '../data/table.ts';

type Cells = number[] | (string | null)[];

/** Numbers make a column of numbers, with NaN for missing; strings one of text, with null. */
export function columnOf(name: string, cells: Cells): Column {
  if (cells.every((cell) => typeof cell === 'number')) {
    return { kind: 'number', name, values: Float64Array.from(cells) };
  }
  const texts = cells as (string | null)[];
  const levels = [...new Set(texts)].filter((level) => level !== null);
  const codes = Int32Array.from(texts, (text) => (text === null ? -1 : levels.indexOf(text)));
  return { kind: 'text', name, levels, codes };
}

export function tableOf(cells: Record<string, Cells>): Table {
  const columns = Object.entries(cells).map(([name, values]) => columnOf(name, values));
  return { rows: Object.values(cells)[0].length, columns, notes: [] };
}

/** The inverse of `tableOf`. */
export function cellsOf({ columns }: Table): Record<string, Cells> {
  const cells = (column: Column) =>
    column.kind === 'number'
      ? [...column.values]
      : [...column.codes].map((code) => column.levels[code] ?? null);
  return Object.fromEntries(columns.map((column) => [column.name, cells(column)]));
}

export const times = <T>(n: number, make: (i: number) => T): T[] =>
  Array.from({ length: n }, (_, i) => make(i));
