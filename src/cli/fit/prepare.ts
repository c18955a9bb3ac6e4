import { findColumn } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { checkRowsLeft, Pipeline, type Prepared } from '../../data/preparation/pipeline.ts';
import type { Preparation } from '../../data/preparation/preparation.ts';
import { suggestColumns } from '../../data/suggest.ts';
import type { Column, Table } from '../../data/table.ts';
import { inGridOrder } from '../../data/tables/grid.ts';
import { familyOf } from '../../families/registry.ts';
import { classify } from '../../mixture/classifier.ts';
import type { FitValues } from './options.ts';
import { choosePreparation, preparationNotes } from './preparation.ts';

export interface FitInput {
  prepared: Prepared;
  preparation: Preparation;
  label: Column | undefined;
  /** All that was decided for the user on the way from the file. */
  notes: string[];
}

/** More labels than this are measurements or identifiers, and their cross-table is of no use. */
const MOST_LABELS = 10_000;

export async function prepare(table: Table, values: FitValues): Promise<FitInput> {
  const label = values.label === undefined ? undefined : findLabel(table, values.label);
  if (!label && values.unlabelled !== undefined) {
    throw new InputError('--unlabelled names a value of the label column. Add --label.');
  }
  const { columns, notes } = values.columns
    ? { columns: inGridOrder(table, splitNames(values.columns, table)), notes: [] }
    : defaultColumns(table, label, values);
  if (label && columns.includes(label.name)) {
    throw new InputError(
      `Column ${quote(label.name)} is the label, which is never fitted. Take it out of --columns.`,
    );
  }

  const pipeline = new Pipeline(table, classify);
  const { preparation, notes: chosen } = await choosePreparation(table, pipeline, columns, values);
  const prepared = await pipeline.prepare(preparation, columns);
  checkRowsLeft(prepared);
  return {
    prepared,
    preparation,
    label,
    notes: [
      ...table.notes,
      ...notes,
      ...preparationNotes(table, preparation, prepared, { cures: true }),
      ...chosen,
    ],
  };
}

function findLabel(table: Table, name: string): Column {
  const column = findColumn(table, name);
  const distinct = column.kind === 'text' ? column.levels.length : new Set(column.values).size;
  if (distinct <= MOST_LABELS) return column;
  throw new InputError(
    `Column ${quote(name)} has too many different values to be a label. Name a column of groups.`,
  );
}

function defaultColumns(table: Table, label: Column | undefined, { family = [] }: FitValues) {
  const others = table.columns.filter((column) => column !== label);
  const takesAll = family.length > 0 && family.every((id) => familyOf(id).factors);
  const { columns, notes, wide } = suggestColumns(
    { ...table, columns: others },
    takesAll ? Infinity : undefined,
  );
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
