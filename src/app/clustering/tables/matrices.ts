/**
 * A component's moments, laid out as tables. With C the covariance of vec X,
 *
 *   C_row[i][k] = Σ_j C[(i,j), (k,j)]        C_col[j][l] = Σ_i C[(i,j), (i,l)]
 *
 * which for the matrix skew-normal are v·AA' + tr(Ψ)·Σ and v·A'A + tr(Σ)·Ψ, with v = 1 − 2/π.
 */
import type { Grid } from '../../../data/table.ts';

/** The inverse of vec, by rows. */
export function unvec(cells: number[], { rows, columns }: Grid): number[][] {
  return rows.map((_, i) => columns.map((_, j) => cells[i + j * rows.length]));
}

export function rowCovariance(covariance: number[][], { rows, columns }: Grid): number[][] {
  const p = rows.length;
  const entry = (i: number, k: number) =>
    columns.reduce((sum, _, j) => sum + covariance[i + j * p][k + j * p], 0);
  return rows.map((_, i) => rows.map((_, k) => entry(i, k)));
}

export function columnCovariance(covariance: number[][], { rows, columns }: Grid): number[][] {
  const p = rows.length;
  const entry = (j: number, l: number) =>
    rows.reduce((sum, _, i) => sum + covariance[i + j * p][i + l * p], 0);
  return columns.map((_, j) => columns.map((_, l) => entry(j, l)));
}

export function correlations(covariance: number[][]): number[][] {
  return covariance.map((row, i) =>
    row.map((entry, k) => entry / Math.sqrt(covariance[i][i] * covariance[k][k])),
  );
}
