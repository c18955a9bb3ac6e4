import { useMemo } from 'react';
import { byName } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { type Grouping, groupingsFrom } from '../../study/samples/sheet.ts';
import { type Result, type Study, useStudy } from './state.ts';

interface Groups {
  groupings: Grouping[];
  notes: string[];
}

/** What the sample sheet says of the result's samples. One that does not fit is named, and no more. */
export function groupsOf(sheet: Study['sheet'], { tallies }: Result): Groups {
  if (!sheet) return { groupings: [], notes: [] };
  try {
    return groupingsFrom(
      sheet.cells,
      tallies.map(({ name }) => name),
    );
  } catch (error) {
    if (error instanceof InputError) return { groupings: [], notes: [error.message] };
    throw error;
  }
}

export function useGroups(result: Result): Groups & { chosen: Grouping | undefined } {
  const sheet = useStudy((study) => study.sheet);
  const wanted = useStudy((study) => study.grouping);
  return useMemo(() => {
    const groups = groupsOf(sheet, result);
    const { groupings } = groups;
    const isInformative = ({ groups: cells }: Grouping) =>
      new Set(cells).size > 1 && new Set(cells).size < cells.length;
    const chosen =
      groupings.find(({ name }) => name === wanted) ??
      groupings.find(isInformative) ??
      groupings.at(0);
    return { ...groups, chosen };
  }, [sheet, wanted, result]);
}

/** The places of each group's samples. Without a grouping, each sample stands alone. */
export function membersOf(names: string[], grouping: Grouping | undefined): [string, number[]][] {
  const members = new Map<string, number[]>();
  for (const [j, name] of names.entries()) {
    const group = grouping ? grouping.groups[j] || 'No group' : name;
    const places = members.get(group) ?? [];
    places.push(j);
    members.set(group, places);
  }
  return [...members].sort(([a], [b]) => byName(a, b));
}

export function clusterTitle(k: number, names: string[]): string {
  return names[k] ? `${k + 1} · ${names[k]}` : `Cluster ${k + 1}`;
}
