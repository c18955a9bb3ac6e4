import { create } from 'zustand';
import { keptRows } from '../figures/kept-rows.ts';
import { useRun } from './run.ts';

/** The rows that the user has picked out, in every plot and in the table. It changes no result. */
interface Selection {
  /** 1 for each selected row of the table; absent while there is none. */
  mask?: Uint8Array;
  count: number;
}

export const useSelection = create<Selection>(() => ({ count: 0 }));

/** Rows that are left out of the fit cannot be selected. */
export function select(wanted: Uint8Array): void {
  const { dataset } = useRun.getState();
  const kept = dataset ? keptRows(dataset).mask : wanted;
  const mask = new Uint8Array(kept.length);
  let count = 0;
  for (let row = 0; row < mask.length; row++) {
    if (!wanted[row] || !kept[row]) continue;
    mask[row] = 1;
    count++;
  }
  useSelection.setState({ mask: count > 0 ? mask : undefined, count });
}

export function toggleRow(row: number): void {
  const rows = useRun.getState().dataset?.columns[0].length ?? 0;
  const mask = useSelection.getState().mask?.slice() ?? new Uint8Array(rows);
  mask[row] ^= 1;
  select(mask);
}

export function clearSelection(): void {
  useSelection.setState({ mask: undefined, count: 0 });
}

// A new gate may leave out some of the selected rows.
useRun.subscribe(({ dataset }, before) => {
  const { mask } = useSelection.getState();
  if (mask && dataset && dataset !== before.dataset) select(mask);
});
