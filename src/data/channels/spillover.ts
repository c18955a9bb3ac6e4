/** What a reader must know of a file's spillover matrix. `cytometry/` applies it. */
import { LuDecomposition } from 'ml-matrix';
import type { Spillover } from '../table.ts';

export function isInvertible(matrix: number[][]): boolean {
  const pivots = new LuDecomposition(matrix).upperTriangularMatrix.diag().map(Math.abs);
  return Math.min(...pivots) > 1e-12 * Math.max(...pivots);
}

/** Instruments write the identity, or nearly that, when there is nothing to compensate. */
export function spills(spillover: Spillover | undefined): spillover is Spillover {
  const differs = (row: number[], i: number) =>
    row.some((entry, j) => Math.abs(entry - Number(i === j)) > 1e-6);
  return spillover?.matrix.some(differs) ?? false;
}
