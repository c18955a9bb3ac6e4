/** A bent or lopsided group takes several normal components. They overlap, and so can be joined again. */
import { indexOfMax, sum } from '../../../numerics/vector.ts';
import { renumbered } from '../cut.ts';
import type { CheapFit } from './cheap-fits.ts';

export interface MergeStage {
  labels: number[];
  /** Of the pair that is joined next: Σ z_A·z_B over the size of the smaller. */
  overlap: number;
}

/** From the fit's own partition down to two groups, always joining the pair that overlaps most. */
export function mergeStages({
  labels,
  overlaps,
}: Pick<CheapFit, 'labels' | 'overlaps'>): MergeStage[] {
  const stages: MergeStage[] = [];
  const shared = (a: number[], b: number[]) => sum(a.flatMap((g) => b.map((h) => overlaps[g][h])));
  const sizeOf = (group: number[]) => shared(group, [...overlaps.keys()]);
  for (let groups = overlaps.map((_, g) => [g]); groups.length > 1; ) {
    const pairs = groups.flatMap((b, j) => groups.slice(0, j).map((a) => [a, b]));
    const shares = pairs.map(([a, b]) => shared(a, b) / Math.min(sizeOf(a), sizeOf(b)));
    const next = indexOfMax(shares);
    const groupOf = overlaps.map((_, g) => groups.findIndex((group) => group.includes(g)));
    stages.push({ labels: renumbered(labels.map((g) => groupOf[g])), overlap: shares[next] });
    groups = [...groups.filter((group) => !pairs[next].includes(group)), pairs[next].flat()];
  }
  return stages;
}
