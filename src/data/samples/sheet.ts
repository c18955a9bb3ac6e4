/** A sample sheet: a table with a row for each sample, whose other columns put samples into groups. */
import { countOf, listOf, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import type { Column, Table } from '../table.ts';
import { stemOf } from './names.ts';

/** Its cells as text, by column. */
export type Sheet = { name: string; cells: string[] }[];

export interface Grouping {
  name: string;
  /** By sample; empty where the sheet says nothing. */
  groups: string[];
}

export function cellText(column: Column, row: number): string {
  if (column.kind === 'text') return column.levels[column.codes[row]] ?? '';
  return Number.isNaN(column.values[row]) ? '' : String(column.values[row]);
}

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

/** Spreadsheets drop leading zeros, so "007" is 7. */
function keyOf(name: string): string {
  return name
    .trim()
    .normalize()
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, '');
}

/** For each sample, the rows that name it: by its name, or by its file with or without a folder. */
function rowsNaming(samples: string[], cells: string[]): number[][] {
  const rows = new Map(samples.map((name) => [keyOf(name), [] as number[]]));
  for (const [row, cell] of cells.entries()) {
    const inFolder = `${cell.split(/[/\\]/).at(-2)}_${stemOf(cell)}`;
    const key = [cell, inFolder, stemOf(cell)].map(keyOf).find((one) => rows.has(one));
    if (key !== undefined) rows.get(key)?.push(row);
  }
  return samples.map((name) => rows.get(keyOf(name)) ?? []);
}

/** The column that names the most samples is taken for their names, and every other for groups. */
export function groupingsFrom(
  sheet: Sheet,
  samples: string[],
): { groupings: Grouping[]; notes: string[] } {
  const named = (rows: number[][]) => rows.filter(({ length }) => length > 0).length;
  const { key, rows } = sheet
    .map((column) => ({ key: column, rows: rowsNaming(samples, column.cells) }))
    .reduce((best, other) => (named(other.rows) > named(best.rows) ? other : best));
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
  return {
    groupings: others.map(({ name, cells }) => ({
      name,
      groups: rows.map(([row]) => cells[row] ?? ''),
    })),
    notes: notes.filter((note) => note !== false),
  };
}
