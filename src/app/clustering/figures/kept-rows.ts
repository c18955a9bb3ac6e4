import type { Dataset } from '../../../data/table.ts';
import { memoWeakly } from '../../memo.ts';

/** The rows that have any value: all but those that are gated out, on a margin or empty. */
export const keptRows = memoWeakly(({ columns }: Dataset) => {
  const mask = new Uint8Array(columns[0].length);
  let count = 0;
  for (let row = 0; row < mask.length; row++) {
    let j = 0;
    while (j < columns.length && Number.isNaN(columns[j][row])) j++;
    mask[row] = j < columns.length ? 1 : 0;
    count += mask[row];
  }
  return { mask, count };
});
