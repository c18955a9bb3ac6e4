import { InputError } from '../../data/input-error.ts';
import type { Dataset } from '../../data/table.ts';
import type { Fit, RowCounts } from '../types.ts';

/** Which rows of a data set have all their cells, and which have only some. */
export interface RowIndex {
  complete: Uint32Array;
  partial: Uint32Array;
  counts: RowCounts;
}

export function checkShape({ names, columns }: Dataset): void {
  if (columns.length === 0)
    throw new InputError('No column is chosen. Choose at least one numeric column.');
  const uneven = columns.findIndex((column) => column.length !== columns[0].length);
  if (uneven >= 0) {
    throw new InputError(
      `Column "${names[uneven]}" has ${columns[uneven].length} rows but "${names[0]}" has ${columns[0].length}. Give every column the same rows.`,
    );
  }
}

export function indexRows(data: Dataset): RowIndex {
  checkShape(data);
  const rows = data.columns[0].length;
  const missing = new Uint16Array(rows);
  for (const [j, column] of data.columns.entries()) {
    for (let i = 0; i < rows; i++) {
      // Squares of anything larger would overflow.
      if (Math.abs(column[i]) < 1e150) continue;
      if (!Number.isNaN(column[i])) {
        throw new InputError(
          `Row ${i + 1} of "${data.names[j]}" is ${column[i]}, which is too large to fit. Clear that cell or rescale the column.`,
        );
      }
      missing[i]++;
    }
  }

  const isCensored = (row: number) =>
    data.bounds?.some(
      (bounds) => bounds && [bounds.lower[row], bounds.upper[row]].some(Number.isFinite),
    );
  const counts = { complete: 0, partial: 0, empty: 0 };
  const complete = new Uint32Array(rows);
  const partial: number[] = [];
  for (let i = 0; i < rows; i++) {
    if (missing[i] === 0) complete[counts.complete++] = i;
    else if (missing[i] < data.columns.length || isCensored(i)) partial[counts.partial++] = i;
    else counts.empty++;
  }
  return {
    complete: complete.subarray(0, counts.complete),
    partial: Uint32Array.from(partial),
    counts,
  };
}

export function rowsFitted({ model, found }: Fit, { complete, partial }: RowCounts): number {
  return model.missing || found ? complete + partial : complete;
}
