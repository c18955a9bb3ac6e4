import {
  applied,
  cholesky,
  invertLower,
  type Matrix,
  solveLower,
  transposed,
  zeroMatrix,
} from '../numerics/matrix.ts';
import { dot } from '../numerics/vector.ts';

/** A column is a combination of others when they leave less than this share of its variance. */
const DEPENDENT = 1e-9;

/** What the subsample shows of the data's rank. */
export interface Survey {
  rows: number;
  distinctRows: number;
  /** The first column that is a linear combination of earlier ones, and those that take part. */
  dependence?: { column: number; on: number[] };
}

/** Σ vv'/‖v‖² for v = (1, row). Scaling rows changes no rank, and keeps an outlier from hiding the rest. */
function crossProducts(sample: Float64Array[]): Matrix {
  const products = zeroMatrix(sample.length + 1);
  for (let i = 0; i < sample[0].length; i++) {
    const v = [1, ...sample.map((column) => column[i])];
    const weight = 1 / dot(v, v);
    for (let j = 0; j < v.length; j++)
      for (let k = 0; k <= j; k++) products[j][k] += weight * v[j] * v[k];
  }
  return products;
}

function findDependence(sample: Float64Array[]): Survey['dependence'] {
  const products = crossProducts(sample);
  for (let j = 1; j < products.length; j++) {
    const lower = cholesky(products.slice(0, j));
    if (!lower) return undefined;
    const explained = solveLower(lower, products[j].slice(0, j));
    if (products[j][j] > 0 && dot(explained, explained) > (1 - DEPENDENT) * products[j][j]) {
      const coefficients = applied(transposed(invertLower(lower)), explained).slice(1);
      return {
        column: j - 1,
        on: coefficients.flatMap((size, k) => (Math.abs(size) > 1e-3 ? [k] : [])),
      };
    }
  }
  return undefined;
}

export function surveyRows(sample: Float64Array[], rows: number): Survey {
  // Counting stops where no model could ask for more.
  const seen = new Set<string>();
  for (let i = 0; i < sample[0].length && seen.size < 1000; i++)
    seen.add(sample.map((column) => column[i]).join());
  return { rows, distinctRows: seen.size, dependence: findDependence(sample) };
}
