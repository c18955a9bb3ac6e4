import { use, useMemo } from 'react';
import { cutTree } from '../../../mixture/groups/cut.ts';
import type { MergeTree } from '../../../mixture/types.ts';
import { setGrouping, useChoices } from '../state/choices.ts';
import type { Result } from '../state/run.ts';
import { firstGrouping, followsTree, type Grouping } from './grouping.ts';

export interface Editing {
  /** As last edited, which may be ahead of the result's. */
  grouping: Grouping;
  edit(grouping: Grouping): void;
}

export interface TreeEditing extends Editing {
  tree: MergeTree;
  /** Each component's group as the automatic method found it, or else at the tree's suggested cut. */
  automatic: number[];
}

export function isByHand({ tree, grouping, automatic }: TreeEditing): boolean {
  return !followsTree(grouping, tree) && grouping.groups.join() !== automatic.join();
}

/** Where the result has no grouping yet, it suspends until the merge tree is known. */
export function useGrouping({ analysis, grouping: shown }: Result): Editing {
  const { model } = analysis.fit;
  const edited = useChoices((choices) => choices.groupings[analysis.key]);
  const start = shown ?? use(analysis.mergeTree());
  const unedited = useMemo(
    () => ('merges' in start ? firstGrouping(start, model, model.components.length) : start),
    [start, model],
  );
  return { grouping: edited ?? unedited, edit: (grouping) => setGrouping(analysis.key, grouping) };
}

/** Suspends until the merge tree is known. */
export function useTreeEditing(result: Result): TreeEditing {
  const tree = use(result.analysis.mergeTree());
  const automatic = result.fit.found?.groups ?? cutTree(tree, tree.suggested);
  return { ...useGrouping(result), tree, automatic };
}
