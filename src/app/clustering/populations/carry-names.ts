import { crossTable } from '../../../mixture/groups/cross-table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { type Grouping, named } from './grouping.ts';

export type Partition = Pick<Assignments, 'cluster' | 'sizes'>;

/**
 * Pairs the clusters of two fits, counted from 0, the most alike first by Jaccard's index. None is
 * in two pairs, and none is paired with a cluster with which it shares no row.
 */
export function likePairs(
  from: Partition,
  to: Partition,
  mayPair: (old: number, heir: number) => boolean = () => true,
) {
  const shared = crossTable(from.cluster, to.cluster, from.sizes.length + 1, to.sizes.length + 1);
  const matches = from.sizes
    .flatMap((oldSize, old) =>
      to.sizes.map((size, heir) => {
        const both = shared[old + 1][heir + 1];
        return { old, heir, likeness: both / (oldSize + size - both) };
      }),
    )
    .filter(({ old, heir, likeness }) => likeness > 0 && mayPair(old, heir))
    .sort((a, b) => b.likeness - a.likeness);
  const made: typeof matches = [];
  for (const match of matches) {
    if (made.every(({ old, heir }) => old !== match.old && heir !== match.heir)) made.push(match);
  }
  return made;
}

/** Gives each name to the cluster of another fit that is most like its bearer. */
export function withNamesOf(
  names: string[],
  from: Partition,
  to: Partition,
  grouping: Grouping,
): Grouping {
  return likePairs(from, to, (old) => Boolean(names[old])).reduce(
    (sofar, { old, heir }) => named(sofar, heir, names[old]),
    grouping,
  );
}
