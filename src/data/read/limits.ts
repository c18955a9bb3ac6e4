import { formatCount } from '../format.ts';
import { InputError } from '../input-error.ts';

export const LIMITS = {
  /** Of a file, and of what a gzip file unpacks to. Node cannot address a larger file as a Blob. */
  bytes: 4e9,
  /** Of what is read from a workbook. A sheet's cells are all held at once. */
  workbookBytes: 5e8,
  /** The rows of a sheet that hold anything, times its columns that do. */
  sheetCells: 5e7,
  rows: 1e8,
  columns: 1e4,
  cells: 6e8,
  /** That short rows lack, where those are most of the table. They take memory, but no room in the file. */
  absentCells: 2e6,
} as const;

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${Math.ceil(bytes / 1e8) / 10} GB`;
}

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.bytes) return;
  throw new InputError(
    `It has ${formatBytes(bytes)}, and the limit is ${formatBytes(LIMITS.bytes)}. Split it, or export fewer rows or columns.`,
  );
}

/** `qualifier` is for a number of rows that is only an estimate. */
export function checkTableSize(rows: number, columns: number, qualifier = ''): void {
  const sizes = { columns, rows, cells: rows * columns };
  for (const measure of ['columns', 'rows', 'cells'] as const) {
    if (sizes[measure] <= LIMITS[measure]) continue;
    throw new InputError(
      `It has ${qualifier}${formatCount(sizes[measure])} ${measure}, and the limit is ${formatCount(LIMITS[measure])}. Split it, or export fewer rows or columns.`,
    );
  }
}
