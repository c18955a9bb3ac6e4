/** Which columns are fitted: those that the user names, or else those that suit the method. */
import { withIndicators } from '../../data/columns/indicators.ts';
import { informativeColumns, type Suggestion, suggestColumns } from '../../data/columns/suggest.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import { inGridOrder } from '../../data/tables/grid.ts';
import { type FamilyId, familyOf } from '../../families/registry.ts';

export interface ColumnWishes {
  /** The automatic method is to find the groups, and not a model that is chosen by hand. */
  automatic?: boolean;
  families?: FamilyId[];
  columns?: string[];
  /** Known groups, and the column of samples. Neither is ever fitted. */
  label?: string;
  sample?: string;
  /** How many rows will be fitted, where the table is only a part of them. */
  rows?: number;
}

/** Its `columns` are empty if none can be fitted. */
export function chooseColumns(table: Table, wishes: ColumnWishes): Suggestion {
  const { automatic, families = [], label, sample } = wishes;
  if (wishes.columns) {
    const named = automatic ? withIndicators(table, wishes.columns) : wishes.columns;
    const clash = wishes.columns.find((name) => name === label || name === sample);
    if (clash === undefined) return { columns: inGridOrder(table, named), label, notes: [] };
    throw new InputError(
      `Column ${quote(clash)} ${clash === label ? 'is the label, which is never fitted' : 'names the samples, so it cannot be fitted'}. Take it out of --columns.`,
    );
  }
  const offered = {
    ...table,
    columns: table.columns.filter(({ name }) => name !== label && name !== sample),
  };
  if (automatic) return informativeColumns(offered);
  const takesAll = families.length > 0 && families.every((id) => familyOf(id).factors);
  return suggestColumns(offered, takesAll ? Infinity : undefined, wishes.rows);
}

export function checkSomeChosen(table: Table, { columns, notes }: Suggestion): void {
  if (columns.length > 0) return;
  if (table.rows === 1) throw new InputError('One row is too few to fit. Give a file with more.');
  const clues = [...table.notes, ...notes].slice(-3);
  const cure = 'Give a file with numbers that vary; "skewmix inspect" shows how this one is read.';
  throw new InputError(['There is no numeric column to fit.', ...clues, cure].join(' '));
}
