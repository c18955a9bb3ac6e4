import { use, useMemo } from 'react';
import { cutTree } from '../../../mixture/groups/cut.ts';
import type { MergeTree } from '../../../mixture/types.ts';
import { setGrouping, useChoices } from '../state/choices.ts';
import type { Result } from '../state/run.ts';
import { firstGrouping, followsTree, type Grouping } from './grouping.ts';

export interface Editing {
  tree: MergeTree;
  /** As last edited, which may be ahead of the result's. */
  grouping: Grouping;
  /** Each component's group as the automatic method found it, or else at the tree's suggested cut. */
  automatic: number[];
  edit(grouping: Grouping): void;
}

export function isByHand({ tree, grouping, automatic }: Editing): boolean {
  return !followsTree(grouping, tree) && grouping.groups.join() !== automatic.join();
}

/** Suspends until the merge tree is known. */
export function useGrouping({ analysis, grouping: shown }: Result): Editing {
  const {
    key,
    fit: { model, found },
  } = analysis;
  const tree = use(analysis.mergeTree());
  const edited = useChoices((choices) => choices.groupings[key]);
  const unmerged = useMemo(
    () => firstGrouping(tree, model, model.components.length),
    [tree, model],
  );
  return {
    tree,
    grouping: edited ?? shown ?? unmerged,
    automatic: found?.groups ?? cutTree(tree, tree.suggested),
    edit: (grouping) => setGrouping(key, grouping),
  };
}
