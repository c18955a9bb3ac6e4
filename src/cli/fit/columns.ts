/** Which columns the flags name, and which are taken if they name none. */

import { informativeColumns, suggestColumns } from '../../data/columns/suggest.ts';
import { findColumn } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Column, Table } from '../../data/table.ts';
import { familyOf } from '../../families/registry.ts';
import type { FitValues, Purpose } from './options.ts';

/** More labels than this are measurements or identifiers, and their cross-table is of no use. */
const MOST_LABELS = 10_000;

export function findLabel(table: Table, name: string): Column {
  const column = findColumn(table, name);
  const distinct = column.kind === 'text' ? column.levels.length : new Set(column.values).size;
  if (distinct <= MOST_LABELS) return column;
  throw new InputError(
    `Column ${quote(name)} has too many different values to be a label. Name a column of groups.`,
  );
}

export function defaultColumns(
  table: Table,
  label: Column | undefined,
  { family = [] }: FitValues,
  purpose: Purpose,
) {
  const offered = { ...table, columns: table.columns.filter((column) => column !== label) };
  const takesAll = family.length > 0 && family.every((id) => familyOf(id).factors);
  const { columns, notes, wide } =
    purpose === 'cluster'
      ? informativeColumns(offered)
      : suggestColumns(offered, takesAll ? Infinity : undefined);
  if (wide)
    notes.push('The table is wide. --family common-factor-skew-t fits all its columns at once.');
  if (columns.length > 0) return { columns, notes };
  if (table.rows === 1) throw new InputError('One row is too few to fit. Give a file with more.');
  const clues = [...table.notes, ...notes].slice(-3);
  const cure = 'Give a file with numbers that vary; "skewmix inspect" shows how this one is read.';
  throw new InputError(['There is no numeric column to fit.', ...clues, cure].join(' '));
}

/** Splits at commas, except those inside a name of the table. */
export function splitNames(list: string, table: Table): string[] {
  const known = new Set(table.columns.map(({ name }) => name));
  const parts = list.normalize().split(',');
  const names: string[] = [];
  while (parts.length > 0) {
    const joined = (count: number) => parts.slice(0, count).join(',').trim();
    let count = parts.length;
    while (count > 1 && !known.has(joined(count))) count--;
    names.push(joined(count));
    parts.splice(0, count);
  }
  return names;
}
