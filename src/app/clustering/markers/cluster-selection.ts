import { useCallback, useMemo } from 'react';
import type { Groups } from '../../../data/statistics/profile.ts';
import { clearSelection, select, useSelection } from '../state/selection.ts';

export interface ClusterSelection {
  /** The selected rows that are in a cluster, as one group. */
  selected?: Groups;
  /** The cluster whose rows are exactly those. */
  whole?: number;
  /** Selects a cluster's rows, or clears the selection if it is those already. */
  toggle(number: number): void;
}

export function selectionWithin(
  { cluster, sizes }: Groups,
  mask: Uint8Array | undefined,
): Omit<ClusterSelection, 'toggle'> {
  if (mask?.length !== cluster.length) return {};
  const member = new Uint16Array(cluster.length);
  const counts = new Uint32Array(sizes.length);
  let count = 0;
  for (let row = 0; row < cluster.length; row++) {
    if (!mask[row] || cluster[row] === 0) continue;
    member[row] = 1;
    counts[cluster[row] - 1]++;
    count++;
  }
  const index = sizes.findIndex((size, k) => size > 0 && size === counts[k] && size === count);
  return {
    selected: { cluster: member, sizes: [count] },
    whole: index < 0 ? undefined : index + 1,
  };
}

/** The shared selection, seen from the clusters. */
export function useClusterSelection(groups: Groups): ClusterSelection {
  const mask = useSelection((selection) => selection.mask);
  const within = useMemo(() => selectionWithin(groups, mask), [groups, mask]);
  const toggle = useCallback(
    (number: number) => {
      if (number === 0 || number === within.whole) return clearSelection();
      const { cluster } = groups;
      const rows = new Uint8Array(cluster.length);
      for (let row = 0; row < rows.length; row++) if (cluster[row] === number) rows[row] = 1;
      select(rows);
    },
    [groups, within.whole],
  );
  return { ...within, toggle };
}
