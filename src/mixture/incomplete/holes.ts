/** Cells that are known only to lie in an interval, which for a missing one is the whole line. */
import type { Dataset } from '../../data/table.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Frame } from '../rows/standardise.ts';

export interface Hole {
  column: number;
  /** Standardised. */
  lower: number;
  upper: number;
}

/** By the place of the row among those that a worker holds. A complete row has no entry. */
export type Holes = Map<number, Hole[]>;

export const isCensored = ({ lower, upper }: Hole): boolean =>
  lower > -Infinity || upper < Infinity;

export function holesIn({ columns, bounds }: Dataset, rows: Uint32Array, frame: Frame): Holes {
  const holes: Holes = new Map();
  for (const [column, values] of columns.entries()) {
    const { centre, spread } = frame.columns[column];
    const standard = (end: number | undefined, open: number) =>
      end === undefined || Number.isNaN(end) ? open : (end - centre) / spread;
    for (const [place, row] of rows.entries()) {
      if (!Number.isNaN(values[row])) continue;
      const lower = standard(bounds?.[column]?.lower[row], -Infinity);
      const upper = standard(bounds?.[column]?.upper[row], Infinity);
      const hole = { column, lower, upper };
      if (!holes.get(place)?.push(hole)) holes.set(place, [hole]);
    }
  }
  return holes;
}

/** For the starts, a cell takes the value within its interval that is nearest to the column's median. */
export function fillHoles(columns: Float64Array[], holes: Holes): void {
  for (const [place, own] of holes) {
    for (const { column, lower, upper } of own) columns[column][place] = clamp(0, lower, upper);
  }
}
