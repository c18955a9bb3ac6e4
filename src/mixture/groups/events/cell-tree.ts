/**
 * The merge tree of the cells. Its coarse cuts are those of merge.ts. Cuts that are finer than the
 * evidence calls for would, by that cost, go to specks of outliers. So within each coarse population the
 * cells are merged by the rule of Ward (1963), and a finer cut makes the split that explains most scatter.
 */
import type { Tally } from '../../../kernels/diagonal-kernel.ts';
import type { MergeTree } from '../../types.ts';
import { cutTree } from '../cut.ts';
import { type MergeCost, type MergeSettings, mergeTreeFrom } from '../merge.ts';

/** About as many populations as a panel is gated into. Up to here, a small one that stands out is worth a cluster. */
const COARSE_CUTS = 24;

/** The root of the scatter between two groups. */
const WARD: MergeCost = {
  sizePower: 0.5,
  leastShare: 0,
  spreadPower: 0,
  overlapPower: 0,
  noisePower: 0,
  opposition: 0,
  gatePower: 0,
};

export interface TreeSettings extends MergeSettings {
  coarse?: number;
}

/** The finest of the coarse cuts. */
export const coarseCount = ({ suggested }: MergeTree, coarse = COARSE_CUTS) =>
  Math.max(coarse, suggested);

export function cellTree(cells: Tally, settings: TreeSettings = {}): MergeTree {
  const plain = mergeTreeFrom(cells, settings);
  const groups = cutTree(plain, coarseCount(plain, settings.coarse));
  return { ...plain, merges: mergeTreeFrom(cells, { ...settings, groups, within: WARD }).merges };
}
