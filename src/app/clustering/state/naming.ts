/** Keeps the user's names when a search replaces the model that they were given to. */
import { create } from 'zustand';
import { withNamesOf } from '../populations/carry-names.ts';
import { clustersOf, firstGrouping, type Grouping } from '../populations/grouping.ts';
import { useChoices } from './choices.ts';
import type { Result } from './run.ts';

/** While a name is half typed, the open model is not replaced: the field would go with it. */
export const useNaming = create(() => ({ typing: false }));

/** The last name to be entered may not have reached the result yet. */
function latestNames({ analysis, clusters }: Result): string[] {
  const edited = useChoices.getState().groupings[analysis.key];
  if (!edited) return [];
  const latest = clustersOf(edited);
  return clusters.map(({ components }) => latest[edited.groups[components[0]]].name);
}

/** The grouping of `heir` under the names of `old`, if that has any. */
export async function inheritedGrouping(old: Result, heir: Result): Promise<Grouping | undefined> {
  if (!latestNames(old).some(Boolean)) return undefined;
  const { model } = heir.fit;
  const grouping =
    heir.grouping ?? firstGrouping(await heir.analysis.mergeTree(), model, model.components.length);
  return withNamesOf(latestNames(old), old.assignments, heir.assignments, grouping);
}
