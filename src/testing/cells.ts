import { emptyTally, type Tally } from '../kernels/diagonal-kernel.ts';

/** Cells of unit variance, each as [size, …mean], that share no events. */
export function cellsOf(cells: number[][]): Tally {
  const sums = cells.map(([size, ...mean]) => ({
    size,
    total: mean.map((own) => size * own),
    squares: mean.map((own) => size * (own ** 2 + 1)),
  }));
  return { ...emptyTally(cells.length, cells[0].length - 1), sums };
}
