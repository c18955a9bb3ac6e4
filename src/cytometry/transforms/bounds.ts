import { formatCount, formatNumber, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Bounds } from '../../data/table.ts';
import { emptyBounds, isCensored } from '../../data/tables/bounds.ts';
import { type ColumnTransform, scaleOf } from './transform.ts';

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
