import type { Bounds, Numbers } from '../table.ts';

/** For a column of this many rows, none of them censored yet. */
export function emptyBounds(rows: number): Bounds {
  return { lower: new Float64Array(rows).fill(NaN), upper: new Float64Array(rows).fill(NaN) };
}

export function isCensored(bounds: Bounds | undefined, row: number): boolean {
  return bounds !== undefined && !Number.isNaN(bounds.lower[row]);
}

/** "<0.01", ">6" or "1 to 2"; null for a cell that is not censored. */
export function intervalText(bounds: Bounds | undefined, row: number): string | null {
  if (!bounds || !isCensored(bounds, row)) return null;
  const lower = bounds.lower[row];
  const upper = bounds.upper[row];
  if (lower === -Infinity) return `<${upper}`;
  return upper === Infinity ? `>${lower}` : `${lower} to ${upper}`;
}

export interface CellCounts {
  exact: number;
  censored: number;
  missing: number;
}

export function countCells(values: Numbers, bounds: Bounds | undefined): CellCounts {
  const counts = { exact: 0, censored: 0, missing: 0 };
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) counts.exact++;
    else if (isCensored(bounds, row)) counts.censored++;
    else counts.missing++;
  }
  return counts;
}
