/** Least squares by Gram–Schmidt, done twice over so that nearly collinear columns stay accurate. */
import { type Matrix, zeroMatrix } from './matrix.ts';
import { type Vector, zeros } from './vector.ts';

/** A column with less than this share of its length left, given the earlier ones, is aliased. */
const ALIASED = 1e-9;

/** `dot` for long columns of any kind. That one sees only plain arrays, which keeps it fast. */
export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Takes the basis out of `values`, in place, and returns how much of each member there was. */
function sweep(values: Float64Array, basis: Float64Array[]): Vector {
  const shares = zeros(basis.length);
  for (let round = 0; round < 2; round++) {
    for (const [k, axis] of basis.entries()) {
      const share = inner(axis, values);
      for (let i = 0; i < values.length; i++) values[i] -= share * axis[i];
      shares[k] += share;
    }
  }
  return shares;
}

export interface Decomposition {
  /** The columns that are not aliased. */
  kept: number[];
  /** An aliased column's coefficient is 0. */
  solve(y: ArrayLike<number>): { coefficients: Vector; residuals: Float64Array };
}

export function decompose(columns: ArrayLike<number>[], aliased = ALIASED): Decomposition {
  const basis: Float64Array[] = [];
  const triangle: Matrix = [];
  const kept: number[] = [];
  for (const [j, column] of columns.entries()) {
    const rest = Float64Array.from(column);
    const shares = sweep(rest, basis);
    const length = Math.sqrt(inner(rest, rest));
    if (!(length > aliased * Math.sqrt(inner(column, column)))) continue;
    basis.push(rest.map((value) => value / length));
    triangle.push([...shares, length]);
    kept.push(j);
  }

  function solve(y: ArrayLike<number>) {
    const residuals = Float64Array.from(y);
    const shares = sweep(residuals, basis);
    const coefficients = zeros(columns.length);
    for (let k = kept.length - 1; k >= 0; k--) {
      coefficients[kept[k]] = shares[k] / triangle[k][k];
      for (let i = 0; i < k; i++) shares[i] -= coefficients[kept[k]] * triangle[k][i];
    }
    return { coefficients, residuals };
  }
  return { kept, solve };
}

/** X'WX, with X given by its columns. */
export function crossProducts(columns: ArrayLike<number>[], weights?: ArrayLike<number>): Matrix {
  const products = zeroMatrix(columns.length);
  for (const [j, column] of columns.entries()) {
    const weighted = weights
      ? Float64Array.from(column).map((value, i) => value * weights[i])
      : column;
    for (let k = 0; k <= j; k++) products[j][k] = products[k][j] = inner(weighted, columns[k]);
  }
  return products;
}
