/** What the pictures of a study's rows have in common, so that they can be compared. */
import { pooledColumns } from '../../../mixture/rows/samples.ts';
import { medianOf } from '../../../numerics/statistics.ts';
import { clamp } from '../../../numerics/vector.ts';
import { memoWeakly } from '../../memo.ts';
import type { Range } from '../../plot/range.ts';
import { padded, spreadOf } from '../../plot/spread.ts';
import type { Result } from '../state.ts';

/** By column, over all samples. */
export const rangesOf = memoWeakly(({ previews }: Result): Range[] =>
  pooledColumns(previews.map(({ name, before }) => ({ name, columns: before }))).map((values) =>
    padded(spreadOf(values).near),
  ),
);

/** Dots that suit thousands of rows would hide a few dozen. */
export function dotsFor({ previews }: Result): { radius: number; opacity: number } {
  const rows = medianOf(previews.map(({ cluster }) => cluster.length));
  const sparseness = clamp(Math.log10(1500 / rows) / 1.5, 0, 1);
  return { radius: 1.1 + 1.6 * sparseness, opacity: 0.55 + 0.25 * sparseness };
}

/** Calibrated rows are shown both as they were and as they are. */
export function stagesOf({ calibration }: Result): ('before' | 'after')[] {
  return calibration ? ['before', 'after'] : ['before'];
}
