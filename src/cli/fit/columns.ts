/** Which columns the flags name. */

import { findColumn } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Column, Table } from '../../data/table.ts';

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
