import { centred, collinearColumns } from '../../numerics/collinearity.ts';
import type { Numbers } from '../table.ts';

/**
 * Whether `column` is, on the rows that all have, a constant plus a linear combination of `others`.
 * With too few such rows to tell, it is not.
 */
export function isLinearCombination(column: Numbers, others: readonly Numbers[]): boolean {
  const all = [...others, column];
  const rows = [...column.keys()].filter((i) => all.every((values) => !Number.isNaN(values[i])));
  // A few rows for each coefficient settle it, unless they happen to be alike; then all are asked.
  const few = rows.slice(0, 20 + 4 * all.length);
  return rows.length > all.length + 1 && lastIsSpanned(all, few) && lastIsSpanned(all, rows);
}

function lastIsSpanned(columns: readonly Numbers[], rows: readonly number[]): boolean {
  const picked = columns.map((values) => centred(rows.map((row) => values[row])));
  return collinearColumns(picked).includes(columns.length - 1);
}
