/** A sample sheet: a table with a row for each sample, whose other columns put samples into groups. */
import { countOf, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { lookalikeNotes, withPlainBlanks } from '../../data/labels/spelling.ts';
import type { ReadOptions } from '../../data/read/reading.ts';
import type { Table } from '../../data/table.ts';
import { cellText } from '../../data/written.ts';
import { stemOf } from './names.ts';

/** Its cells as text, by column. */
export type Sheet = { name: string; cells: string[] }[];

export interface Grouping {
  name: string;
  /** By sample; empty where the sheet says nothing. */
  groups: string[];
  /** The groups as the sheet lists them, if the samples have them in another order. */
  order?: string[];
}

/** A sheet holds names only, so that a dose of 5% or a donor 007 stays as it is. */
export const SHEET_READING: ReadOptions = { asText: true };

export function sheetOf({ columns, rows }: Table): Sheet {
  if (columns.length < 2) {
    throw new InputError(
      'The sample sheet has only one column. Give it one that names the samples or their files, and one or more of groups.',
    );
  }
  return columns.map((column) => ({
    name: column.name,
    cells: Array.from({ length: rows }, (_, row) => cellText(column, row)),
  }));
}

const folded = (name: string) => withPlainBlanks(name).normalize().toLowerCase();

/** From the strictest to the loosest. Spreadsheets drop zeros, so that "007" may have become 7. */
const KEYS = [
  (name: string) => name,
  folded,
  (name: string) => folded(name).replace(/^0*(\d+?)(?:\.0+|(\.\d*[1-9])0*)?$/, '$1$2'),
];

/**
 * For each sample, the rows that name it: by its name, or by its file with or without a folder.
 * A looser spelling counts only among the samples and rows that are left, and where it fits one sample.
 */
function rowsNaming(samples: string[], cells: string[]): number[][] {
  const rows = samples.map((): number[] => []);
  const free = new Set(cells.keys());
  for (const spelled of KEYS) {
    const waiting = new Map<string, number[] | undefined>();
    for (const [j, name] of samples.entries()) {
      if (rows[j].length === 0)
        waiting.set(spelled(name), waiting.has(spelled(name)) ? undefined : rows[j]);
    }
    for (const row of free) {
      const cell = cells[row];
      const inFolder = `${cell.split(/[/\\]/).at(-2)}_${stemOf(cell)}`;
      const own = [cell, inFolder, stemOf(cell)]
        .map((one) => waiting.get(spelled(one)))
        .find(Boolean);
      if (own?.push(row)) free.delete(row);
    }
  }
  return rows;
}

const named = (rows: number[][]) => rows.filter(({ length }) => length > 0).length;

/** The column that names the most samples, and for each sample the rows that name it. */
export function keyOf(sheet: Sheet, samples: string[]) {
  return sheet
    .map((column) => ({ key: column, rows: rowsNaming(samples, column.cells) }))
    .reduce((best, other) => (named(other.rows) > named(best.rows) ? other : best));
}

/** Every column but the one that names the samples puts them into groups. */
export function groupingsFrom(
  sheet: Sheet,
  samples: string[],
): { groupings: Grouping[]; notes: string[] } {
  const { key, rows } = keyOf(sheet, samples);
  if (named(rows) === 0) {
    throw new InputError(
      `No column of the sample sheet names any sample. Give it a header, and a column with names such as ${quote(samples[0])}.`,
    );
  }

  const others = sheet.filter((column) => column !== key);
  const disagree = (own: number[]) =>
    others.some(({ cells }) => own.some((row) => cells[row] !== cells[own[0]]));
  const repeated = rows.findIndex(disagree);
  if (repeated >= 0) {
    throw new InputError(
      `The sample sheet has ${quote(samples[repeated])} on several rows that differ. Keep one of them.`,
    );
  }

  const unlisted = samples.filter((_, j) => rows[j].length === 0);
  const used = new Set(rows.flat());
  const spare = key.cells.filter((cell, row) => cell !== '' && !used.has(row));
  const notes = [
    unlisted.length > 0 && `The sample sheet gives no group for ${listOf(unlisted.map(quote))}.`,
    spare.length > 0 &&
      `No sample matches ${countOf(spare.length, 'row')} of the sample sheet: ${listOf(spare.map(quote))}.`,
  ];
  const groupings = others.map(({ name, cells }): Grouping => {
    const groups = rows.map(([row]) => cells[row] ?? '');
    const order = [...new Set(cells)].filter((cell) => cell !== '' && groups.includes(cell));
    const met = [...new Set(groups)].filter(Boolean);
    return { name, groups, ...(order.some((group, i) => group !== met[i]) && { order }) };
  });
  const doubts = groupings.flatMap(({ name, groups }) => lookalikeNotes(name, groups));
  return { groupings, notes: [...notes.filter((note) => note !== false), ...doubts] };
}
