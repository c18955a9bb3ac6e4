/** The parts of a study that can be shown alone: each group of the sheet, and each sample. */
import type { Groups } from '../../../../data/statistics/profile.ts';
import type { Table, TextColumn } from '../../../../data/table.ts';
import { sum, zeros } from '../../../../numerics/vector.ts';
import type { Stack } from '../../../../study/rows/stack.ts';
import { groupingsOf } from '../../../../study/samples/listing.ts';
import { type Study, shownName } from '../../../../study/study.ts';
import { memoWeakly } from '../../../memo.ts';

export type Samples = Stack['samples'];

export interface Subset {
  /** It outlasts the renaming of a sample. */
  id: string;
  name: string;
  /** The column of the sheet that this is a group of. A sample has none. */
  grouping?: string;
  /** All of the study's. */
  samples: Samples;
  /** Places among those. */
  members: number[];
  rows: number;
}

/** The groups, grouping by grouping, and then the samples. */
export function subsetsOf(samples: Samples, study: Pick<Study, 'sheet' | 'renamed'>): Subset[] {
  const names = samples.map(({ name }) => name);
  const holding = (members: number[]) => ({
    samples,
    members,
    rows: sum(members.map((j) => samples[j].rows)),
  });
  const groups = groupingsOf(study, names).groupings.flatMap(({ name: grouping, groups }) =>
    [...new Set(groups)].filter(Boolean).map((name) => ({
      id: JSON.stringify([grouping, name]),
      name,
      grouping,
      ...holding([...groups.keys()].filter((j) => groups[j] === name)),
    })),
  );
  const singles = names.map((name, j) => ({
    id: JSON.stringify([name]),
    name: shownName(study, name),
    ...holding([j]),
  }));
  return [...groups, ...singles];
}

export function groupingsAmong(subsets: Subset[]): string[] {
  return [...new Set(subsets.flatMap(({ grouping }) => grouping ?? []))];
}

/** "donor-03", or "day = 2", since a group's name may mean nothing alone. */
export function subsetTitle({ name, grouping }: Subset): string {
  return grouping === undefined ? name : `${grouping} = ${name}`;
}

/** The next of the same kind, in a ring. From the whole study, the first or the last sample. */
export function neighbourOf(subsets: Subset[], from: Subset | undefined, step: 1 | -1) {
  const ring = subsets.filter(({ grouping }) => grouping === from?.grouping);
  const at = ring.findIndex(({ id }) => id === from?.id);
  return ring.at(at < 0 ? Math.min(0, step) : (at + step) % ring.length);
}

/** The samples group by group, each with its group. Those that have none come last. */
export function samplesByGroup(subsets: Subset[], grouping: string | undefined) {
  const groups = subsets.filter((one) => grouping !== undefined && one.grouping === grouping);
  const placeOf = (j: number) => groups.findIndex(({ members }) => members.includes(j));
  return subsets
    .filter((one) => one.grouping === undefined)
    .map((sample) => ({ sample, place: placeOf(sample.members[0]) }))
    .sort((a, b) => Number(a.place < 0) - Number(b.place < 0) || a.place - b.place)
    .map(({ sample, place }) => ({ sample, group: place < 0 ? undefined : groups[place].name }));
}

/** 1 for each of its rows in the stacked table. */
export const maskOf = memoWeakly(({ samples, members }: Subset) => {
  const mask = new Uint8Array(sum(samples.map(({ rows }) => rows)));
  let at = 0;
  for (const [j, { rows }] of samples.entries()) {
    if (members.includes(j)) mask.fill(1, at, at + rows);
    at += rows;
  }
  return mask;
});

const masksWithin = memoWeakly((subset: Subset) => {
  const own = maskOf(subset);
  return memoWeakly((mask: Uint8Array) => mask.map((marked, row) => marked & own[row]));
});

/** Those of the marked rows that are in the subset. */
export function markedWithin(mask: Uint8Array, subset: Subset | undefined): Uint8Array {
  return subset ? masksWithin(subset)(mask) : mask;
}

const clustersWithin = memoWeakly((subset: Subset) =>
  memoWeakly((all: Groups): Groups => {
    const mask = maskOf(subset);
    const cluster = all.cluster.map((number, row) => number * mask[row]);
    const sizes = zeros(all.sizes.length);
    for (const number of cluster) if (number > 0) sizes[number - 1]++;
    return { cluster, sizes };
  }),
);

/** Other rows have cluster 0, like those that are left out, so every row keeps its number. */
export function groupsWithin(all: Groups, subset: Subset | undefined): Groups {
  return subset ? clustersWithin(subset)(all) : all;
}

/** The text columns that speak of samples and not of rows, since no sample has two of their levels. */
export function sampleColumnsIn({ columns }: Table, samples: Samples = []): TextColumn[] {
  if (samples.length === 0) return [];
  return columns
    .filter((column) => column.kind === 'text')
    .filter(({ codes }) => {
      let end = 0;
      return samples.every(({ rows }) => {
        end += rows;
        return codes.subarray(end - rows, end).every((code, _, own) => code === own[0]);
      });
    });
}

/** The place of the sample that holds this row of the stacked table. */
export function sampleAt(samples: Samples, row: number): number {
  let end = 0;
  return samples.findIndex(({ rows }) => {
    end += rows;
    return row < end;
  });
}
