/**
 * Subgroups within each group, each with a normal intercept whose variance is τ/u. These integrate out into the errors,
 * which in a subgroup of n rows then have the precision (I − w·11')/σ², with w = τ/(σ² + n·τ).
 */
import { sum } from '../../numerics/vector.ts';
import type { GroupLaw, Sums } from './density.ts';

/** A subgroup's count of rows, and the sum of their residuals. */
export interface Cell {
  n: number;
  total: number;
}

export const poolingOf = ({ sigma2, tau = 0 }: GroupLaw, n: number): number =>
  tau / (sigma2 + n * tau);

/** What stands for Z'Z, where Z is a column of ones. */
export const nestedGram = (law: GroupLaw, sizes: number[]) => [
  [sum(sizes.map((n) => n * (1 - n * poolingOf(law, n))))],
];

export function nestedSums(law: GroupLaw, { n, squares }: Sums, cells: Cell[]): Sums {
  const over = (of: (cell: Cell, w: number) => number) =>
    sum(cells.map((cell) => of(cell, poolingOf(law, cell.n))));
  return {
    n,
    squares: squares - over(({ total }, w) => w * total * total),
    cross: [over((cell, w) => cell.total * (1 - cell.n * w))],
    logStretch: over((cell) => Math.log1p((cell.n * (law.tau ?? 0)) / law.sigma2)),
  };
}
