import type { Difference } from '../../../study/compare/compare.ts';
import type { Cluster } from '../populations/grouping.ts';
import { vocabulary } from '../vocabulary.ts';

export const titleOf = ({ number, name }: Cluster) =>
  name ? `${number} ${name}` : `${vocabulary().Group} ${number}`;

export function differenceTitle(clusters: Cluster[], { cluster, column }: Difference): string {
  const title = titleOf(clusters[cluster - 1]);
  return column === undefined ? title : `${column} in ${title}`;
}
