/** From a sheet's cells to the rectangle that holds its table. */
import { formatCount } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { LIMITS } from '../limits.ts';
import type { Address } from './addresses.ts';
import type { Merge, Sheet, SheetRow, Value } from './sheet.ts';

export interface Layout {
  /** The sheet's columns that hold something. */
  columns: number[];
  /** Each has a place for every one of `columns`. */
  rows: { line: number; values: (Value | undefined)[] }[];
  strays: Address[];
  /** The merged cells whose value was repeated down their rows. */
  repeated: Merge[];
}

/** Strays are a few cells, beyond this many empty rows or columns. */
const FAR = { lines: 100, columns: 20 };
const MOST_STRAYS = 10;
/** A larger rectangle must have one cell in a hundred filled. */
const HARMLESS_CELLS = 2e6;

export function layOut(sheet: Sheet): Layout {
  const lastLine = lastNear(
    sheet.rows.map(({ line, cells }) => [line, cells.size]),
    FAR.lines,
  );
  const near = sheet.rows.filter(({ line }) => line <= lastLine);
  const counts = countsByColumn(near);
  const lastColumn = lastNear(counts, FAR.columns);
  const columns = counts.map(([column]) => column).filter((column) => column <= lastColumn);
  checkExtent(near, columns.length);

  const strays: Address[] = [];
  for (const { line, cells } of sheet.rows) {
    for (const column of cells.keys()) {
      if (line > lastLine || column > lastColumn) strays.push({ line, column });
    }
  }
  const rows = near
    .map(({ line, cells }) => ({ line, values: columns.map((column) => cells.get(column)) }))
    .filter(({ values }) => values.some((value) => value !== undefined));
  return { columns, rows, strays, repeated: repeatMerged(sheet.merges, columns, rows) };
}

/** A row's or a column's number, and how many cells it holds. */
type Count = [position: number, cells: number];

function countsByColumn(rows: SheetRow[]): Count[] {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    for (const column of cells.keys()) counts.set(column, (counts.get(column) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => a[0] - b[0]);
}

/** The last row or column before the strays. One that is over half full is data, however far. */
function lastNear(counts: Count[], gap: number): number {
  const total = counts.reduce((sum, [, cells]) => sum + cells, 0);
  const fullest = counts.reduce((most, [, cells]) => Math.max(most, cells), 0);
  let last = Infinity;
  let beyond = 0;
  for (let i = counts.length - 1; i > 0; i--) {
    const [position, cells] = counts[i];
    beyond += cells;
    if (beyond > Math.min(MOST_STRAYS, total / 4) || cells > Math.max(1, fullest / 2)) break;
    if (position - counts[i - 1][0] > gap) last = counts[i - 1][0];
  }
  return last;
}

function checkExtent(rows: SheetRow[], columns: number): void {
  const filled = rows.reduce((sum, { cells }) => sum + cells.size, 0);
  const extent = `${formatCount(rows.length)} rows and ${formatCount(columns)} columns`;
  if (rows.length * columns > Math.max(HARMLESS_CELLS, 100 * filled)) {
    throw new InputError(
      `The sheet's ${formatCount(filled)} cells are scattered over ${extent}. Copy the table to a sheet of its own.`,
    );
  }
  if (rows.length * columns > LIMITS.sheetCells) {
    throw new InputError(
      `The sheet has ${extent}, and the limit is ${formatCount(LIMITS.sheetCells)} cells. Save it as CSV.`,
    );
  }
}

/**
 * A value that is merged down holds for each row beside it. It makes no row of its own, and it is
 * not spread sideways, where a title would become a header.
 */
function repeatMerged(merges: Merge[], columns: number[], rows: Layout['rows']): Merge[] {
  const placeOf = new Map(columns.map((column, j) => [column, j]));
  const rowOf = new Map(rows.map(({ line }, i) => [line, i]));
  /** By column. Merges may not overlap, and those that did could cost any amount of time. */
  const doneTo = new Map<number, number>();
  const repeated: Merge[] = [];
  for (const merge of merges.toSorted((a, b) => a.first.line - b.first.line)) {
    const { first, last } = merge;
    const [top, j] = [rowOf.get(first.line), placeOf.get(first.column)];
    if (top === undefined || j === undefined || first.line <= (doneTo.get(j) ?? 0)) continue;
    doneTo.set(j, last.line);
    const value = rows[top].values[j];
    if (value === undefined) continue;
    let i = top + 1;
    for (; rows[i]?.line <= last.line; i++) rows[i].values[j] ??= value;
    if (i > top + 1) repeated.push(merge);
  }
  return repeated;
}
