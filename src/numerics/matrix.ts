/**
 * Small dense matrices as arrays of rows. The products and triangular solves run in every EM
 * iteration on a handful of columns, where building library objects would cost more than the sums.
 */
import { EigenvalueDecomposition } from 'ml-matrix';
import { log } from './elementary.ts';
import { addTo, dot, plus, tabulate, times, type Vector, zeros } from './vector.ts';

export type Matrix = number[][];

export function zeroMatrix(size: number): Matrix {
  const rows: Matrix = [];
  for (let i = 0; i < size; i++) rows.push(zeros(size));
  return rows;
}

export function diagonalMatrix(entries: Vector): Matrix {
  const result = zeroMatrix(entries.length);
  for (let i = 0; i < entries.length; i++) result[i][i] = entries[i];
  return result;
}

export function diagonalOf(a: Matrix): Vector {
  return a.map((row, i) => row[i]);
}

export function scaled(a: Matrix, factor: number): Matrix {
  return a.map((row) => times(row, factor));
}

/** A + factor·B. */
export function added(a: Matrix, b: Matrix, factor = 1): Matrix {
  return a.map((row, i) => plus(row, b[i], factor));
}

/** Σ weightᵢ·Aᵢ. */
export function weightedSum(matrices: Matrix[], weights: Vector): Matrix {
  const total = zeroMatrix(matrices[0].length);
  for (const [k, a] of matrices.entries())
    for (let i = 0; i < a.length; i++) addTo(total[i], a[i], weights[k]);
  return total;
}

/** A + factor·(uv' + vu')/2, which is A + factor·uu' when v is left out. */
export function plusOuter(a: Matrix, factor: number, u: Vector, v: Vector = u): Matrix {
  const result = a.map((row) => row.slice());
  for (let i = 0; i < u.length; i++) {
    for (let j = 0; j < u.length; j++) result[i][j] += (factor * (u[i] * v[j] + v[i] * u[j])) / 2;
  }
  return result;
}

/** diag(units)·A·diag(units): the same scale matrix in other units. */
export function rescaled(a: Matrix, units: Vector): Matrix {
  const result = a.map((row) => row.slice());
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < a.length; j++) result[i][j] *= units[i] * units[j];
  }
  return result;
}

export function applied(a: Matrix, v: Vector): Vector {
  const result = zeros(a.length);
  for (let i = 0; i < a.length; i++) result[i] = dot(a[i], v);
  return result;
}

export function transposed(a: ArrayLike<number>[]): Matrix {
  return tabulate(a[0].length, (j) => {
    const column = zeros(a.length);
    for (let i = 0; i < a.length; i++) column[i] = a[i][j];
    return column;
  });
}

/** A·B'. */
export function timesTransposed(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => applied(b, row));
}

/** The lower-triangular L with LL' = A, or undefined unless A is positive definite. */
export function cholesky(a: Matrix): Matrix | undefined {
  const lower = zeroMatrix(a.length);
  for (let i = 0; i < a.length; i++) {
    const row = lower[i];
    for (let j = 0; j <= i; j++) {
      const other = lower[j];
      let rest = a[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      if (j < i) row[j] = rest / other[j];
      else if (rest > 0 && rest < Number.POSITIVE_INFINITY) row[i] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return lower;
}

/** L⁻¹b. */
export function solveLower(lower: Matrix, b: Vector): Vector {
  const x = b.slice();
  for (let i = 0; i < x.length; i++) {
    const row = lower[i];
    for (let k = 0; k < i; k++) x[i] -= row[k] * x[k];
    x[i] /= row[i];
  }
  return x;
}

/** (L')⁻¹b. */
export function solveUpper(lower: Matrix, b: Vector): Vector {
  const x = b.slice();
  for (let i = x.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < x.length; j++) x[i] -= lower[j][i] * x[j];
    x[i] /= lower[i][i];
  }
  return x;
}

export function invertLower(lower: Matrix): Matrix {
  const inverse = zeroMatrix(lower.length);
  for (let i = 0; i < lower.length; i++) {
    const row = inverse[i];
    row[i] = 1 / lower[i][i];
    for (let k = 0; k < i; k++) {
      const factor = lower[i][k] * row[i];
      const earlier = inverse[k];
      for (let j = 0; j <= k; j++) row[j] -= factor * earlier[j];
    }
  }
  return inverse;
}

/** (LL')⁻¹. */
export function inverseFromCholesky(lower: Matrix): Matrix {
  const columns = transposed(invertLower(lower));
  return timesTransposed(columns, columns);
}

/** log|LL'|. */
export function logDeterminant(lower: Matrix): number {
  return lower.reduce((total, row, i) => total + 2 * log(row[i]), 0);
}

/** Of a symmetric matrix: eigenvalues in ascending order, and the unit eigenvectors as rows. */
export function eigen(a: Matrix): { values: Vector; axes: Matrix } {
  // The library's QL iteration never ends on NaN.
  if (!a.every((row) => row.every(Number.isFinite))) {
    return { values: a.map(() => Number.NaN), axes: scaled(a, Number.NaN) };
  }
  const found = new EigenvalueDecomposition(a, { assumeSymmetric: true });
  return { values: found.realEigenvalues, axes: transposed(found.eigenvectorMatrix.to2DArray()) };
}

/** Σ valueᵢ·axisᵢ·axisᵢ'. */
export function fromAxes(values: Vector, axes: Matrix): Matrix {
  const result = zeroMatrix(values.length);
  for (let i = 0; i < values.length; i++) {
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (let k = 0; k < values.length; k++) total += values[k] * axes[k][i] * axes[k][j];
      result[i][j] = total;
      result[j][i] = total;
    }
  }
  return result;
}

/** For a matrix that is positive definite by construction. */
export function positiveCholesky(a: Matrix): Matrix {
  const lower = cholesky(a);
  if (!lower) throw new Error('A matrix is not positive definite.');
  return lower;
}

/** Of a positive definite matrix. */
export function inverted(a: Matrix): Matrix {
  return inverseFromCholesky(positiveCholesky(a));
}

/** tr(A·B'). */
export function traceOfProduct(a: Matrix, b: Matrix): number {
  return a.reduce((total, row, i) => total + dot(row, b[i]), 0);
}

/** (A + A')/2. */
export function symmetrised(a: Matrix): Matrix {
  return a.map((row, i) => row.map((entry, j) => (entry + a[j][i]) / 2));
}

/** The submatrix of those rows and columns. */
export function part(matrix: Matrix, rows: number[], columns = rows): Matrix {
  return rows.map((i) => columns.map((j) => matrix[i][j]));
}

/** With its eigenvalues made positive and kept apart from zero, once its diagonal is scaled to 1. */
export function madePositive(matrix: Matrix, least = 1e-12): Matrix {
  const units = diagonalOf(matrix).map((entry) => Math.sqrt(Math.abs(entry)) || 1e-4);
  const even = rescaled(
    matrix,
    units.map((unit) => 1 / unit),
  );
  if (cholesky(even.map((row, i) => row.with(i, row[i] - least)))) return matrix;
  const { values, axes } = eigen(even);
  return rescaled(
    fromAxes(
      values.map((value) => Math.max(Math.abs(value), 2 * least)),
      axes,
    ),
    units,
  );
}

/** The places [i, j] above the diagonal, column by column. */
export const pairsAmong = (size: number) =>
  tabulate(size, (j) => tabulate(j, (i) => [i, j])).flat();
