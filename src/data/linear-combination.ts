import { inner } from '../numerics/least-squares.ts';
import { meanOf } from '../numerics/statistics.ts';
import type { Numbers } from './table.ts';

/** A column with less than this share of its variance left unexplained adds nothing. */
const UNEXPLAINED = 1e-6;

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

/** Gram–Schmidt on the centred columns. */
function lastIsSpanned(columns: readonly Numbers[], rows: readonly number[]): boolean {
  const basis: Float64Array[] = [];
  let spanned = false;
  for (const values of columns) {
    const shifted = Float64Array.from(rows, (row) => values[row] - values[rows[0]]);
    const mean = meanOf(shifted);
    const residual = shifted.map((value) => value - mean);
    const before = inner(residual, residual);
    for (const direction of basis) {
      const along = inner(residual, direction);
      for (let i = 0; i < residual.length; i++) residual[i] -= along * direction[i];
    }
    const after = inner(residual, residual);
    spanned = after <= UNEXPLAINED * before;
    if (!spanned) basis.push(residual.map((value) => value / Math.sqrt(after)));
  }
  return spanned;
}
