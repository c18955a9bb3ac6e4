/** One table that holds several samples, told apart by a column. */
import { findColumn } from '../../data/dataset.ts';
import { byName, countOf, formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { lookalikeNotes } from '../../data/labels/spelling.ts';
import { sampleOf } from '../../data/sample.ts';
import type { Column, Table } from '../../data/table.ts';
import { asCodes, cellText } from '../../data/written.ts';

const SAMPLE_COLUMN = /^(sample|batch|file|donor|well)[ ._-]?(id|name|no|num|number)?$/i;
const MOST_SAMPLES = 10_000;
/** With fewer rows to a value, a column identifies rows rather than samples. */
const FEWEST_ROWS_EACH = 20;

export interface SampleRows {
  name: string;
  rows: Uint32Array;
}

function countLabels(column: Column): number {
  if (column.kind === 'text') return column.levels.length;
  const count = new Set(sampleOf(column.values)).size;
  // 1.1 and 1.10 are two samples, though one number.
  return count > 1 ? count : (asCodes(column, () => false)?.levels.length ?? count);
}

/** A column that seems to say which sample each row is from. */
export function likelySampleColumn({ columns, rows }: Table): string | undefined {
  return columns.find((column) => {
    if (!SAMPLE_COLUMN.test(column.name)) return false;
    const count = countLabels(column);
    return count >= 2 && count <= Math.min(rows, 5000) / 2 && count <= rows / FEWEST_ROWS_EACH;
  })?.name;
}

/** In the order of their names. Rows that name no sample are in none, and the note counts them. */
export function splitBy(table: Table, name: string): { samples: SampleRows[]; notes: string[] } {
  const column = findColumn(table, name);
  const rowsOf = new Map<string, number[]>();
  for (let row = 0; row < table.rows; row++) {
    const sample = cellText(column, row);
    if (rowsOf.get(sample)?.push(row)) continue;
    rowsOf.set(sample, [row]);
    if (rowsOf.size > MOST_SAMPLES) {
      throw new InputError(
        `Column ${quote(name)} has over ${formatCount(MOST_SAMPLES)} different values. Name the column that says which sample each row is from.`,
      );
    }
  }
  const unnamed = rowsOf.get('')?.length;
  rowsOf.delete('');
  return {
    samples: [...rowsOf]
      .sort(([a], [b]) => byName(a, b))
      .map(([sample, rows]) => ({ name: sample, rows: Uint32Array.from(rows) })),
    notes: [
      ...(unnamed
        ? [`Left out ${countOf(unnamed, 'row')} with nothing under ${quote(name)}.`]
        : []),
      ...lookalikeNotes(name, [...rowsOf.keys()]),
    ],
  };
}
