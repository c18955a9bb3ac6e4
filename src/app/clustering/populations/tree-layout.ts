import type { MergeTree } from '../../../mixture/types.ts';

/** One node's line back to its parent. `x` counts populations, and `y` counts leaves from the top. */
interface Branch {
  node: number;
  components: number[];
  x: number;
  y: number;
  parent: { x: number; y: number };
}

/**
 * Lays the tree on its side with one merge to each step, so that an upright line at x = k crosses
 * k branches, and a slider can run along it.
 */
export function layOutTree({ merges }: MergeTree): { leaves: number[]; branches: Branch[] } {
  const count = merges.length + 1;
  const leaves: number[] = [];
  const branches: Branch[] = [];

  function place(node: number): Omit<Branch, 'parent'> {
    if (node < count) return { node, components: [node], x: count, y: leaves.push(node) - 0.5 };
    const { left, right } = merges[node - count];
    const children = [place(left), place(right)];
    const parent = { x: 2 * count - node - 0.5, y: (children[0].y + children[1].y) / 2 };
    branches.push(...children.map((child) => ({ ...child, parent })));
    return { node, components: children.flatMap(({ components }) => components), ...parent };
  }

  const root = place(2 * count - 2);
  return { leaves, branches: [...branches, { ...root, parent: { x: 1, y: root.y } }] };
}
