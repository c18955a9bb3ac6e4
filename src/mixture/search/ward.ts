import type { Vector } from '../../numerics/vector.ts';
import { renumbered } from '../groups/cut.ts';
import { squaredDistance } from './partitions.ts';

/** Ward's (1963) linkage by the nearest-neighbour chain. The function that it returns cuts the tree. */
export function wardTree(rows: Vector[]): (count: number) => number[] {
  const costs = rows.map(() => new Float64Array(rows.length));
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j < i; j++) costs[i][j] = costs[j][i] = squaredDistance(row, rows[j]);
  }
  const sizes = rows.map(() => 1);
  const alive = new Set(rows.keys());
  const merges: { kept: number; gone: number; cost: number }[] = [];
  const chain: number[] = [];

  while (alive.size > 1) {
    if (chain.length === 0) chain.push(alive.values().next().value ?? 0);
    const last = chain[chain.length - 1];
    const previous = chain.at(-2);
    let nearest = previous;
    for (const other of alive) {
      if (other !== last && (nearest === undefined || costs[last][other] < costs[last][nearest]))
        nearest = other;
    }
    if (nearest === undefined) break;
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }

    chain.length -= 2;
    alive.delete(last);
    const cost = costs[last][nearest];
    // The update of Lance and Williams.
    for (const other of alive) {
      const joined =
        (sizes[nearest] + sizes[other]) * costs[nearest][other] +
        (sizes[last] + sizes[other]) * costs[last][other] -
        sizes[other] * cost;
      costs[nearest][other] = costs[other][nearest] =
        joined / (sizes[nearest] + sizes[last] + sizes[other]);
    }
    sizes[nearest] += sizes[last];
    merges.push({ kept: nearest, gone: last, cost });
  }

  merges.sort((a, b) => a.cost - b.cost);
  return (count) => {
    const parents = [...rows.keys()];
    const rootOf = (row: number): number => (parents[row] === row ? row : rootOf(parents[row]));
    for (const { kept, gone } of merges.slice(0, Math.max(0, rows.length - count)))
      parents[rootOf(gone)] = rootOf(kept);
    return renumbered(parents.map((_, row) => rootOf(row)));
  };
}
