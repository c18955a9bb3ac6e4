/** The leaves and the tree that a number of populations is cut from. */
import { once } from '../../../numerics/once.ts';
import type { MergeTree } from '../../types.ts';
import { cutTree } from '../cut.ts';
import { pooledVariances } from '../merge.ts';
import { redrawnBranches } from './branches.ts';
import { cellTree, coarseCount, type TreeSettings } from './cell-tree.ts';
import type { Cells } from './cells.ts';
import type { EventSpace } from './event-space.ts';

/** At least so many, and so many for each population that the cells suggest. */
const BRANCHES = { least: 40, perPopulation: 1.5 };
const SETTLING_STEPS = 20;

export interface Level extends Cells {
  tree: MergeTree;
}

export interface Levels {
  /** For the coarse cuts, the automatic one among them. */
  branches: Level;
  /**
   * For finer ones, which divide continua. There the cells' borders are accidents of the seed, so the
   * branches first settle by k-means.
   */
  tiles: () => Level;
  /** For more populations than there are tiles. */
  cells: Level;
}

export function levelsOf(
  space: EventSpace,
  events: Uint32Array,
  cells: Cells,
  settings: TreeSettings,
): Levels {
  const tree = cellTree(cells, settings);
  const count = Math.max(BRANCHES.least, Math.ceil(BRANCHES.perPopulation * tree.suggested));
  const noise = pooledVariances(cells.sums);
  function redrawn(steps: number): Level {
    const leaves = redrawnBranches(space, events, cells, cutTree(tree, count), steps);
    return { ...leaves, tree: cellTree(leaves, { ...settings, noise }) };
  }
  return {
    branches: redrawn(0),
    tiles: once(() => redrawn(SETTLING_STEPS)),
    cells: { ...cells, tree },
  };
}

export function levelFor({ branches, tiles, cells }: Levels, count: number): Level {
  const level = count <= coarseCount(branches.tree) ? branches : tiles();
  return count <= level.sums.length ? level : cells;
}
