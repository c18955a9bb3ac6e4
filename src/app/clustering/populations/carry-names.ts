import { crossTable } from '../../../mixture/groups/cross-table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { type Grouping, named } from './grouping.ts';

type Partition = Pick<Assignments, 'cluster' | 'sizes'>;

/**
 * Gives each name to the cluster of another fit that is most like its bearer, by Jaccard's index.
 * No cluster gets two names, and none gets that of a cluster with which it shares no row.
 */
export function withNamesOf(
  names: string[],
  from: Partition,
  to: Partition,
  grouping: Grouping,
): Grouping {
  const shared = crossTable(from.cluster, to.cluster, from.sizes.length + 1, to.sizes.length + 1);
  const matches = names
    .flatMap((name, old) =>
      to.sizes.map((size, heir) => {
        const both = name ? shared[old + 1][heir + 1] : 0;
        return { old, heir, likeness: both / (from.sizes[old] + size - both) };
      }),
    )
    .filter(({ likeness }) => likeness > 0)
    .sort((a, b) => b.likeness - a.likeness);
  const made: typeof matches = [];
  for (const match of matches) {
    if (made.every(({ old, heir }) => old !== match.old && heir !== match.heir)) made.push(match);
  }
  return made.reduce((sofar, { old, heir }) => named(sofar, heir, names[old]), grouping);
}
