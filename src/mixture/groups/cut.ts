import { tabulate } from '../../numerics/vector.ts';
import type { Engine, Fit, MergeTree } from '../types.ts';

/** Populations take their numbers, from 0, in the order of their first components. */
export function renumbered(groups: number[]): number[] {
  const order = [...new Set(groups)];
  return groups.map((group) => order.indexOf(group));
}

/** Each component's population once the tree is cut into `count` of them, or into all its leaves. */
export function cutTree({ merges }: MergeTree, count: number): number[] {
  const leaves = merges.length + 1;
  let nodes = tabulate(leaves, (g) => g);
  for (const [i, { left, right }] of merges.slice(0, Math.max(0, leaves - count)).entries()) {
    nodes = nodes.map((node) => (node === left || node === right ? leaves + i : node));
  }
  return renumbered(nodes);
}

/** Each component's population, for a fit that was asked for so many. */
export async function groupsFor(
  engine: Engine,
  { model, found }: Fit,
  populations: number | 'auto',
): Promise<number[]> {
  if (found) return found.groups;
  const tree = await engine.mergeTree(model);
  return cutTree(tree, populations === 'auto' ? tree.suggested : populations);
}
