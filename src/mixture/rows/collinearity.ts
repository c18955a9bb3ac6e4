/** Finds repeated rows and collinear columns, for ../search/data-checks.ts to refuse. */
import {
  applied,
  cholesky,
  invertLower,
  type Matrix,
  solveLower,
  transposed,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { dot } from '../../numerics/vector.ts';
import { localSpread } from './standardise.ts';

/**
 * A column is a combination of others when they leave less than this share of its variance, as they
 * do of a rounded total. Every component would look collapsed on such a column.
 */
const DEPENDENT = 1e-6;

/** What the subsample shows of the data's rank. */
export interface Rank {
  rows: number;
  distinctRows: number;
  /** The first column that is a linear combination of earlier ones, and those that take part. */
  dependence?: { column: number; on: number[] };
}

/**
 * Σ vv'/(1 + ‖v‖²) over the differences v between successive rows, which obey any linear relation
 * that the rows do. The weights keep an outlier, or a wide gap between clusters, from hiding the rest.
 */
function crossProducts(sample: Float64Array[]): Matrix {
  const units = sample.map((column) => localSpread(column.toSorted(), 1));
  const products = zeroMatrix(sample.length);
  for (let i = 1; i < sample[0].length; i++) {
    const v = sample.map((column, j) => (column[i] - column[i - 1]) / units[j]);
    const weight = 1 / (1 + dot(v, v));
    for (let j = 0; j < v.length; j++)
      for (let k = 0; k <= j; k++) products[j][k] += weight * v[j] * v[k];
  }
  return products;
}

function findDependence(sample: Float64Array[]): Rank['dependence'] {
  const products = crossProducts(sample);
  for (let j = 1; j < products.length; j++) {
    const lower = cholesky(products.slice(0, j));
    if (!lower) return undefined;
    const explained = solveLower(lower, products[j].slice(0, j));
    if (products[j][j] > 0 && dot(explained, explained) > (1 - DEPENDENT) * products[j][j]) {
      const coefficients = applied(transposed(invertLower(lower)), explained);
      return {
        column: j,
        on: coefficients.flatMap((size, k) => (Math.abs(size) > 1e-3 ? [k] : [])),
      };
    }
  }
  return undefined;
}

export function measureRank(sample: Float64Array[], rows: number): Rank {
  // Counting stops where no model could ask for more.
  const seen = new Set<string>();
  for (let i = 0; i < sample[0].length && seen.size < 1000; i++)
    seen.add(sample.map((column) => column[i]).join());
  return { rows, distinctRows: seen.size, dependence: findDependence(sample) };
}
