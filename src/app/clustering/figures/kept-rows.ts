import type { Dataset } from '../../../data/table.ts';
import { memoWeakly } from '../../memo.ts';

/** The rows that have any value: all but those that are gated out, on a margin or empty. */
export const keptRows = memoWeakly(({ columns }: Dataset) => {
  const mask = new Uint8Array(columns[0].length);
  let count = 0;
  for (const values of columns) {
    if (count === mask.length) break;
    for (let row = 0; row < mask.length; row++) {
      if (mask[row] || Number.isNaN(values[row])) continue;
      mask[row] = 1;
      count++;
    }
  }
  return { mask, count };
});
