/**
 * The merge tree of the cells. Its coarse cuts are those of merge.ts. Cuts that are finer than the
 * evidence calls for would, by that cost, go to specks of outliers. So they follow the same branches
 * in Ward's order: the split that explains most scatter comes first.
 */
import type { CellSums, Tally } from '../../../kernels/diagonal-kernel.ts';
import { indexOfMax, sum } from '../../../numerics/vector.ts';
import type { MergeTree } from '../../types.ts';
import { joinedSums, jointSize, mergeTreeFrom } from '../merge.ts';

/** About as many populations as a panel is gated into. Up to here, a small one that stands out is worth a cluster. */
export const COARSE_CUTS = 24;

const scatterBetween = (a: CellSums, b: CellSums) =>
  jointSize(a, b) * sum(a.total.map((own, j) => (own / a.size - b.total[j] / b.size) ** 2));

/** The same branches, with the cuts into more than `coarse` groups in Ward's order. */
function reordered(merges: MergeTree['merges'], cells: CellSums[], coarse: number) {
  const leaves = cells.length;
  const nodes = [...cells];
  const scatters = merges.map(({ left, right }) => {
    nodes.push(joinedSums(nodes[left], nodes[right]));
    return scatterBetween(nodes[left], nodes[right]);
  });

  // From the root down, since a merge can be undone only after the one above it.
  const undone: number[] = [];
  const open = merges.length > 0 ? [merges.length - 1] : [];
  while (open.length > 0) {
    const priorities = undone.length + 1 < coarse ? open : open.map((i) => scatters[i]);
    const [next] = open.splice(indexOfMax(priorities), 1);
    undone.push(next);
    for (const node of [merges[next].left, merges[next].right])
      if (node >= leaves) open.push(node - leaves);
  }

  const order = undone.toReversed();
  const renamed = (node: number) => (node < leaves ? node : leaves + order.indexOf(node - leaves));
  return order.map((i) => ({
    ...merges[i],
    left: renamed(merges[i].left),
    right: renamed(merges[i].right),
  }));
}

export function cellTree(cells: Tally, coarse = COARSE_CUTS): MergeTree {
  const { merges, suggested } = mergeTreeFrom(cells);
  return { merges: reordered(merges, cells.sums, Math.max(coarse, suggested)), suggested };
}
