import { use, useMemo } from 'react';
import type { MergeTree } from '../../../mixture/types.ts';
import { setGrouping, useChoices } from '../state/choices.ts';
import type { Result } from '../state/run.ts';
import { firstGrouping, type Grouping } from './grouping.ts';

export interface Editing {
  tree: MergeTree;
  /** As last edited, which may be ahead of the result's. */
  grouping: Grouping;
  edit(grouping: Grouping): void;
}

/** Suspends until the merge tree is known. */
export function useGrouping({ analysis, grouping: shown }: Result): Editing {
  const {
    key,
    fit: { model },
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
    edit: (grouping) => setGrouping(key, grouping),
  };
}
