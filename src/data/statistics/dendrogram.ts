/** Trees over the rows or columns of a heat map, and the order in which they lay those out. */
import type { Matrix } from '../../numerics/matrix.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';

/** A leaf's index, or two branches. */
export type Dendrogram = number | [Dendrogram, Dendrogram];

export function leavesOf(tree: Dendrogram): number[] {
  return typeof tree === 'number' ? [tree] : tree.flatMap(leavesOf);
}

/**
 * What is left of a tree of merges when only the leaves in `kept` remain, each renamed to its place
 * in that list. Merge i makes the node that follows the leaves and the merges before it.
 */
export function prunedTo(merges: { left: number; right: number }[], kept: number[]): Dendrogram {
  const nodes = tabulate(merges.length + 1, (leaf): Dendrogram | undefined =>
    kept.includes(leaf) ? kept.indexOf(leaf) : undefined,
  );
  for (const { left, right } of merges) {
    const [a, b] = [nodes[left], nodes[right]];
    nodes.push(a === undefined || b === undefined ? (a ?? b) : [a, b]);
  }
  return nodes.at(-1) ?? 0;
}

/** Euclidean, over the entries that both points have. */
export function distancesAmong(points: Vector[]): Matrix {
  return points.map((a) =>
    points.map((b) => Math.sqrt(a.reduce((total, x, j) => total + ((x - b[j]) ** 2 || 0), 0))),
  );
}

/** Joins the two groups whose members are closest on average, until one is left. */
export function averageLinkage(distances: Matrix): Dendrogram {
  const between = distances.map((row) => [...row]);
  let groups = distances.map((_, id) => ({ id, size: 1, tree: id as Dendrogram }));
  while (groups.length > 1) {
    let [a, b] = groups;
    for (const one of groups) {
      for (const other of groups) {
        if (one.id < other.id && between[one.id][other.id] < between[a.id][b.id])
          [a, b] = [one, other];
      }
    }
    for (const { id } of groups) {
      const mean = (a.size * between[a.id][id] + b.size * between[b.id][id]) / (a.size + b.size);
      between[a.id][id] = between[id][a.id] = mean;
    }
    a.tree = [a.tree, b.tree];
    a.size += b.size;
    groups = groups.filter((group) => group !== b);
  }
  return groups[0].tree;
}

function mirrored(tree: Dendrogram): Dendrogram {
  return typeof tree === 'number' ? tree : [mirrored(tree[1]), mirrored(tree[0])];
}

const firstOf = (tree: Dendrogram): number => (typeof tree === 'number' ? tree : firstOf(tree[0]));
const lastOf = (tree: Dendrogram): number => (typeof tree === 'number' ? tree : lastOf(tree[1]));

/** The same tree, with each pair of branches turned so that their most alike ends meet. */
export function turnedAlike(tree: Dendrogram, distances: Matrix): Dendrogram {
  if (typeof tree === 'number') return tree;
  const [a, b] = tree.map((branch) => turnedAlike(branch, distances));
  const gap = ([upper, lower]: Dendrogram[]) => distances[lastOf(upper)][firstOf(lower)];
  const best = [a, mirrored(a)]
    .flatMap((upper) => [b, mirrored(b)].map((lower): [Dendrogram, Dendrogram] => [upper, lower]))
    .reduce((closest, pair) => (gap(pair) < gap(closest) ? pair : closest));
  return firstOf(best) < lastOf(best) ? best : mirrored(best);
}

/**
 * A line of four corners for each fork. Leaf i of the order ends at x = 1 and y = i + ½, and the
 * root is at x = 0. Forks are evenly spaced, so lengths say nothing of distance.
 */
export function forksOf(tree: Dendrogram): [number, number][][] {
  const forks: [number, number][][] = [];
  let leaves = 0;
  function place(node: Dendrogram): [number, number] {
    if (typeof node === 'number') return [0, leaves++ + 0.5];
    const [upper, lower] = node.map(place);
    const height = 1 + Math.max(upper[0], lower[0]);
    forks.push([upper, [height, upper[1]], [height, lower[1]], lower]);
    return [height, (upper[1] + lower[1]) / 2];
  }
  const [depth] = place(tree);
  return forks.map((fork) => fork.map(([height, y]) => [1 - height / depth, y]));
}
