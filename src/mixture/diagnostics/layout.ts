/**
 * The parameters as they are reported, in one list. For each component: the weight, μ, δ, the lower
 * triangle of Σ by rows (only its diagonal under a diagonal structure), and the tail parameters.
 */
import { familyOf } from '../../families/registry.ts';
import { tabulate } from '../../numerics/vector.ts';
import type { Problem } from '../em/problem.ts';
import { structureOf } from '../model/structures.ts';

/** Where each part begins within a component's block, whose first entry is the weight. */
export interface Layout {
  location: number;
  skewness: number;
  scale: number;
  tail: number;
  /** The length of one component's block, and of the whole list. */
  block: number;
  length: number;
  /** The row and column of each listed entry of Σ. */
  cells: [number, number][];
}

export function layoutOf({ family: id, structure, components, frame }: Problem): Layout {
  const family = familyOf(id);
  const p = frame.columns.length;
  const diagonal = structureOf(structure).orientation === 'I';
  const cells = tabulate(p, (i) => tabulate<[number, number]>(i + 1, (j) => [i, j]))
    .flat()
    .filter(([i, j]) => i === j || !diagonal);

  const location = 1;
  const skewness = location + p;
  const scale = skewness + (family.skewed ? p : 0);
  const tail = scale + cells.length;
  const block = tail + (family.tail?.parameters.length ?? 0);
  return { location, skewness, scale, tail, block, length: components * block, cells };
}
