import type { Numbers } from './table.ts';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * All of a short column, or `size` values from all along a long one. Columns of equal length give
 * the same rows. The step is jittered so that it cannot fall in with a period in the data.
 */
export function sampleOf(values: Numbers, size = 5000): Numbers {
  if (values.length <= size) return values;
  const step = values.length / size;
  const sample = new Float64Array(size);
  for (let i = 0; i < size; i++)
    sample[i] = values[Math.floor((i + ((i * GOLDEN_RATIO) % 1)) * step)];
  return sample;
}

/** The values that are not missing. */
export function present(values: Numbers): Numbers {
  // A typed array's own filter takes several times as long.
  const kept = values.slice();
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
  return kept.subarray(0, count);
}

/** A column with no more distinct values than this holds codes or scores. */
export const FEW_VALUES = 10;

/** Whether a column holds ratings, small counts, or 0s and 1s. */
export function isCoarse(values: Numbers): boolean {
  return new Set(present(sampleOf(values))).size <= FEW_VALUES;
}
