/** Keeps the user's names when a search replaces the model that they were given to. */
import { create } from 'zustand';
import { withNamesOf } from '../populations/carry-names.ts';
import {
  clustersOf,
  dressedGrouping,
  firstGrouping,
  type Grouping,
  type Look,
} from '../populations/grouping.ts';
import { Lineage } from '../populations/lineage.ts';
import type { Analysis } from './analysis.ts';
import { useChoices } from './choices.ts';
import type { Result } from './run.ts';

/** While a name is half typed, the open model is not replaced: the field would go with it. */
export const useNaming = create(() => ({ typing: false }));

/** The last name to be entered may not have reached the result yet. */
export function latestLooks({ analysis, clusters }: Result): Look[] {
  const edited = useChoices.getState().groupings[analysis.key];
  return edited ? clustersOf(edited) : clusters;
}

/** For each of the result's clusters, though those may have been merged since. */
function looksOfShown({ analysis, clusters }: Result): Look[] {
  const edited = useChoices.getState().groupings[analysis.key];
  if (!edited) return clusters;
  const latest = clustersOf(edited);
  return clusters.map(({ colour, components }) => ({
    colour,
    name: latest[edited.groups[components[0]]].name,
  }));
}

const latestNames = (result: Result) => looksOfShown(result).map(({ name }) => name);

/** Each cut hands it on to the next. */
const lineages = new WeakMap<Analysis, Lineage>();

/** The grouping of another cut of the same tree, in the colours and names of `old`. */
export function recutGrouping(old: Result, { analysis, fit, assignments }: Result): Grouping {
  const lineage = lineages.get(old.analysis) ?? new Lineage();
  lineages.set(analysis, lineage);
  const { cluster, sizes } = old.assignments;
  const looks = lineage.follow({ cluster, sizes, looks: looksOfShown(old) }, assignments);
  return dressedGrouping(fit.model, fit.found?.groups ?? [], looks);
}

/** A split is no new start. */
export function handOnLineage(from: Analysis, to: Analysis): void {
  const lineage = lineages.get(from);
  if (lineage && !lineages.has(to)) lineages.set(to, lineage);
}

/** The grouping of `heir` under the names of `old`, if that has any. */
export async function inheritedGrouping(old: Result, heir: Result): Promise<Grouping | undefined> {
  if (!latestNames(old).some(Boolean)) return undefined;
  const { model } = heir.fit;
  const grouping =
    heir.grouping ?? firstGrouping(await heir.analysis.mergeTree(), model, model.components.length);
  return withNamesOf(latestNames(old), old.assignments, heir.assignments, grouping);
}
