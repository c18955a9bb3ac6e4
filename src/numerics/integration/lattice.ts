/** Korobov lattices: evenly spread points for integrals in several dimensions, the same every time. */
import { tabulate } from '../vector.ts';

const MULTIPLIERS = { 127: 12, 1021: 76, 4093: 1516 };

export type LatticeSize = keyof typeof MULTIPLIERS;

const known = new Map<string, Float64Array>();

/** Each point's coordinate in one dimension, in (0, 1) and not yet folded. */
export function latticeColumn(size: LatticeSize, dimension: number): Float64Array {
  const key = `${size} ${dimension}`;
  let column = known.get(key);
  if (!column) {
    let stride = 1;
    for (let j = 0; j < dimension; j++) stride = (stride * MULTIPLIERS[size]) % size;
    column = Float64Array.from(tabulate(size, (n) => (((n * stride) % size) + 0.25) / size));
    known.set(key, column);
  }
  return column;
}

/** The tent map, which makes the integrand periodic and so speeds the lattice's convergence. */
export function folded(u: number): number {
  return 1 - Math.abs(2 * u - 1);
}
