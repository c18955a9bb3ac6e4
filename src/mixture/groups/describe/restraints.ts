/** What keeps a group's Σ calm when its rows are few for its columns. Neither widens it. */
import {
  added,
  applied,
  diagonalMatrix,
  diagonalOf,
  inverted,
  type Matrix,
  rescaled,
  scaled,
  timesTransposed,
  transposed,
  weightedSum,
} from '../../../numerics/matrix.ts';
import { createRandom } from '../../../numerics/random.ts';
import { dot, tabulate, type Vector } from '../../../numerics/vector.ts';
import { pooledSquares, scattersOf, towardsDiagonal } from '../find/scatters.ts';

/** From the Σ that so many rows call for to the Σ that is kept. Each component has its own. */
export type Restraint = (scale: Matrix, rows: number) => Matrix;

const MOST_FACTORS = 8;
const ROWS_PER_LOADING = 4;
/** The steps of factor analysis: at first, and then from the loadings of the iteration before. */
const FACTOR_STEPS = { first: 12, later: 2 };
/** No column is left with less noise than this share of its variance. */
const LEAST_NOISE = 0.005;

/** Rows that share one value in a column have no variance of their own, so they borrow a row's worth. */
function withLeastVariances(scale: Matrix, rows: number, floors: Vector, pooled: Vector): Matrix {
  const lacking = diagonalOf(scale).map((variance, j) =>
    Math.max(0, Math.max(floors[j], pooled[j] / (rows + 1)) - variance),
  );
  return added(scale, diagonalMatrix(lacking));
}

/** The correlations are shrunk towards those within all the groups, while the variances stay the rows' own. */
export function towardsPooled(rows: Vector[], labels: number[], floors: Vector): Restraint {
  const p = floors.length;
  const within = scaled(pooledSquares(scattersOf(rows, labels)), 1 / rows.length);
  const pooled = added(towardsDiagonal(within, p / (10 * rows.length + p)), diagonalMatrix(floors));
  const variances = diagonalOf(pooled);
  return (scale, size) => {
    const own = withLeastVariances(scale, size, floors, variances);
    const units = diagonalOf(own).map((variance, j) => Math.sqrt(variance / variances[j]));
    const share = (p + 3) / (size + p + 3);
    return weightedSum([own, rescaled(pooled, units)], [1 - share, share]);
  };
}

/** As many as the rows can carry. Undefined where those would be as rich as a full Σ. */
function factorsFor(rows: number, columns: number): number | undefined {
  const factors = Math.min(MOST_FACTORS, Math.floor(rows / (ROWS_PER_LOADING * columns)));
  return 2 * factors + 1 >= columns ? undefined : factors;
}

/** The free parameters of the Σ that `onFactors` gives so many rows. */
export function factorParameters(rows: number, p: number): number {
  const q = factorsFor(rows, p);
  return q === undefined ? (p * (p + 1)) / 2 : p * (q + 1) - (q * (q - 1)) / 2;
}

interface FactorModel {
  /** Λ', a row for each factor. */
  loadings: Matrix;
  /** The diagonal of Ψ. */
  noise: Vector;
}

/**
 * One step of EM for Σ = ΛΛ' + Ψ (Rubin and Thayer 1982). With M = (I + Λ'Ψ⁻¹Λ)⁻¹ and β = MΛ'Ψ⁻¹,
 *
 *   Λ' ← (M + βSβ')⁻¹βS      Ψ ← diag(S − ΛβS)
 */
function factorStep(scatter: Matrix, { loadings, noise }: FactorModel): FactorModel {
  const weighted = loadings.map((row) => row.map((entry, j) => entry / noise[j]));
  const identity = diagonalMatrix(loadings.map(() => 1));
  const doubt = inverted(added(identity, timesTransposed(weighted, loadings)));
  const beta = timesTransposed(doubt, transposed(weighted));
  const crossed = transposed(beta.map((row) => applied(scatter, row)));
  const squares = added(doubt, timesTransposed(beta, transposed(crossed)));
  const byColumn = timesTransposed(crossed, inverted(squares));
  return {
    loadings: transposed(byColumn),
    noise: diagonalOf(scatter).map((variance, j) =>
      Math.max(LEAST_NOISE * variance, variance - dot(byColumn[j], crossed[j])),
    ),
  };
}

/**
 * Σ = ΛΛ' + Ψ by maximum likelihood. That keeps each column's variance and the rows' mean squared
 * distance, so both contours and outlier scores stay true. `size` is the component's rows at the outset.
 */
export function onFactors(size: number, floors: Vector, pooled: Vector): Restraint {
  const factors = factorsFor(size, floors.length);
  const random = createRandom(0);
  let model: FactorModel | undefined;
  return (scale, rows) => {
    const own = withLeastVariances(scale, rows, floors, pooled);
    if (factors === undefined) return towardsDiagonal(own, LEAST_NOISE / 10);
    const variances = diagonalOf(own);
    if (factors === 0) return diagonalMatrix(variances);
    const steps = model ? FACTOR_STEPS.later : FACTOR_STEPS.first;
    model ??= {
      loadings: tabulate(factors, () => variances.map((v) => (Math.sqrt(v) * random.normal()) / 4)),
      noise: variances,
    };
    for (let step = 0; step < steps; step++) model = factorStep(own, model);
    const byColumn = transposed(model.loadings);
    return added(timesTransposed(byColumn, byColumn), diagonalMatrix(model.noise));
  };
}
