/** Some rows of a column, in the order that they are named. */
import type { Column, Numbers } from './table.ts';
import { pickedWritten } from './written.ts';

export function picked(values: Numbers, rows: Uint32Array): Float64Array {
  const result = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) result[i] = values[rows[i]];
  return result;
}

export function pickedColumn(column: Column, rows: Uint32Array): Column {
  return column.kind === 'number'
    ? {
        ...column,
        values: picked(column.values, rows),
        written: column.written && pickedWritten(column.written, rows),
      }
    : { ...column, codes: Int32Array.from(rows, (row) => column.codes[row]) };
}
