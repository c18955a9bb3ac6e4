/**
 * The structure KRON, for rows that are each a table X: vec X has the scale Ψ ⊗ Σ, with Σ between the table's
 * rows and Ψ between its columns. Given a scatter T with blocks T_jl, these are updated in turn:
 *
 *   Ψ_jl ∝ tr(Σ⁻¹·T_jl), with |Ψ| = 1        Σ = Σ_jl (Ψ⁻¹)_jl·T_jl / columns
 */
import type { Grid } from '../../data/table.ts';
import { exp } from '../../numerics/elementary.ts';
import {
  cholesky,
  inverseFromCholesky,
  logDeterminant,
  type Matrix,
  scaled,
  traceOfProduct,
  weightedSum,
} from '../../numerics/matrix.ts';
import { tabulate } from '../../numerics/vector.ts';

const MOST_ROUNDS = 30;
const SETTLED = 1e-10;

export interface KroneckerFactors {
  rowScale: Matrix;
  columnScale: Matrix;
}

function blocksOf(matrix: Matrix, size: number): Matrix[][] {
  const count = matrix.length / size;
  return tabulate(count, (j) =>
    tabulate(count, (l) =>
      matrix.slice(j * size, (j + 1) * size).map((row) => row.slice(l * size, (l + 1) * size)),
    ),
  );
}

export function kroneckerProduct({ rowScale, columnScale }: KroneckerFactors): Matrix {
  return columnScale.flatMap((outer) =>
    rowScale.map((inner) => outer.flatMap((factor) => inner.map((entry) => factor * entry))),
  );
}

/** One round, from the given Σ, for a scatter that is divided by its number of tables. */
export function kroneckerRound(scatter: Matrix, from: Matrix): KroneckerFactors | undefined {
  const blocks = blocksOf(scatter, from.length);
  const rowLower = cholesky(from);
  if (!rowLower) return undefined;
  const precision = inverseFromCholesky(rowLower);
  const raw = blocks.map((line) => line.map((block) => traceOfProduct(precision, block)));
  const lower = cholesky(raw);
  if (!lower) return undefined;
  const volume = exp(logDeterminant(lower) / raw.length);
  const weights = scaled(inverseFromCholesky(lower), volume / raw.length);
  return {
    rowScale: weightedSum(blocks.flat(), weights.flat()),
    columnScale: scaled(raw, 1 / volume),
  };
}

/** The likeliest Kronecker product. It sets out from the previous one, so every step of EM gains. */
export function kroneckerScale(scatter: Matrix, previous: Matrix, { rows }: Grid): Matrix {
  let factors: KroneckerFactors | undefined;
  let rowScale = blocksOf(previous, rows.length)[0][0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    factors = kroneckerRound(scatter, rowScale);
    if (!factors) return scatter;
    const before = rowScale;
    ({ rowScale } = factors);
    if (rowScale.every((row, i) => Math.abs(row[i] / before[i][i] - 1) < SETTLED)) break;
  }
  return factors ? kroneckerProduct(factors) : scatter;
}

export function kroneckerParameterCount({ rows, columns }: Grid): number {
  return (rows.length * (rows.length + 1) + columns.length * (columns.length + 1)) / 2 - 1;
}
