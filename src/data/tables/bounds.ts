import { formatCount, formatNumber, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import type { Bounds, Numbers } from '../table.ts';
import { type ColumnTransform, scaleOf } from '../transforms/transform.ts';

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

/** Every transform increases, so it maps an interval's ends to its ends. Rows not `kept` are blanked. */
export function transformedBounds(
  bounds: Bounds,
  transform: ColumnTransform,
  kept: Uint8Array,
): Bounds {
  const { forward } = scaleOf(transform);
  const map = (end: number) => {
    if (transform.kind === 'log' && end <= 0) return -Infinity;
    return Number.isFinite(end) ? forward(end) : end;
  };
  const result = emptyBounds(kept.length);
  for (let row = 0; row < kept.length; row++) {
    if (!kept[row] || !isCensored(bounds, row)) continue;
    const lower = map(bounds.lower[row]);
    const upper = map(bounds.upper[row]);
    if (!(lower < upper)) {
      throw new InputError(
        `The ${transform.kind} transform cannot take the value below ${formatNumber(bounds.upper[row])} in row ${formatCount(row + 1)} of column ${quote(transform.column)}. Use arcsinh, which takes any.`,
      );
    }
    // "Above zero" says nothing on a log scale, so such a cell is simply missing.
    if (lower === -Infinity && upper === Infinity) continue;
    result.lower[row] = lower;
    result.upper[row] = upper;
  }
  return result;
}
