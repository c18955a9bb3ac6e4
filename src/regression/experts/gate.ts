/**
 * The gate gives each row its chance of each expert:
 *
 *   π = softmax(r'α₁, …, r'α_K),   α_K = 0.
 *
 * `alpha` holds the K − 1 free vectors, and `columns` those of r. Results have an array for each expert.
 */
import { crossProducts, inner } from '../../numerics/least-squares.ts';
import { cholesky, type Matrix } from '../../numerics/matrix.ts';
import { maximise } from '../../numerics/optimisation/optimise.ts';
import { sum, tabulate, type Vector } from '../../numerics/vector.ts';

/** A gate with less information than this about some change of 1 in its log-odds has become a step. */
const LEAST_INFORMATION = 1e-6;

/** Row by row, log Σ exp and each array's share of that sum. */
export function softmax(logs: Float64Array[]): { logTotals: Float64Array; shares: Float64Array[] } {
  const logTotals = new Float64Array(logs[0].length);
  const shares = logs.map(({ length }) => new Float64Array(length));
  for (let row = 0; row < logTotals.length; row++) {
    let largest = -Infinity;
    for (let k = 0; k < logs.length; k++) largest = Math.max(largest, logs[k][row]);
    let total = 0;
    for (let k = 0; k < logs.length; k++) {
      shares[k][row] = logs[k][row] === largest ? 1 : Math.exp(logs[k][row] - largest);
      total += shares[k][row];
    }
    for (let k = 0; k < logs.length; k++) shares[k][row] /= total;
    logTotals[row] = largest + Math.log(total);
  }
  return { logTotals, shares };
}

interface Chances {
  chances: Float64Array[];
  logChances: Float64Array[];
}

export function chancesOf(columns: Float64Array[], alpha: Vector[], rows: number): Chances {
  const logChances = [...alpha, []].map((coefficients) => {
    const logOdds = new Float64Array(rows);
    for (const [j, coefficient] of coefficients.entries())
      for (let row = 0; row < rows; row++) logOdds[row] += coefficient * columns[j][row];
    return logOdds;
  });
  const { logTotals, shares } = softmax(logChances);
  for (const own of logChances) for (let row = 0; row < rows; row++) own[row] -= logTotals[row];
  return { chances: shares, logChances };
}

/** (τ_k − π_k)·r for each row, in the order of the flattened α. */
export function gateScores(
  columns: Float64Array[],
  chances: Float64Array[],
  memberships: Float64Array[],
): Float64Array[] {
  return chances.slice(0, -1).flatMap((chance, k) =>
    columns.map((column) => {
      const scores = new Float64Array(column.length);
      for (let row = 0; row < scores.length; row++)
        scores[row] = (memberships[k][row] - chance[row]) * column[row];
      return scores;
    }),
  );
}

/** Block (k, l) is Σ π_k(1[k = l] − π_l) r r'. */
function information(columns: Float64Array[], chances: Float64Array[]): Matrix {
  const free = chances.slice(0, -1);
  return free.flatMap((own, k) => {
    const blocks = free.map((other, l) =>
      crossProducts(
        columns,
        own.map((chance, row) => chance * (Number(k === l) - other[row])),
      ),
    );
    return columns.map((_, j) => blocks.flatMap((block) => block[j]));
  });
}

/** Steps up Σ τ log π, of which the first is Newton's. */
export function improvedGate(
  columns: Float64Array[],
  alpha: Vector[],
  memberships: Float64Array[],
  iterations: number,
): Vector[] {
  const start = alpha.flat();
  if (start.length === 0) return alpha;
  const q = columns.length;
  const parted = (point: Vector) => tabulate(alpha.length, (k) => point.slice(k * q, (k + 1) * q));
  let latest: (Chances & { point: Vector }) | undefined;
  function at(point: Vector): Chances {
    if (latest?.point !== point)
      latest = { point, ...chancesOf(columns, parted(point), memberships[0].length) };
    return latest;
  }
  const objective = {
    value: (point: Vector) => sum(at(point).logChances.map((own, k) => inner(own, memberships[k]))),
    gradient: (point: Vector) => gateScores(columns, at(point).chances, memberships).map(sum),
    metric: (point: Vector) => information(columns, at(point).chances),
    lower: start.map(() => -Infinity),
    upper: start.map(() => Infinity),
    reach: start.map(() => Infinity),
  };
  return parted(maximise(objective, start, { iterations, tolerance: 1e-6 }).point);
}

/** Whether α can move in some direction at no cost, because the chances that it changes are all 0 or 1. */
export function separates(columns: Float64Array[], chances: Float64Array[]): boolean {
  const q = columns.length;
  if (q === 0 || chances.length === 1) return false;
  const moments = crossProducts(columns);
  const share = LEAST_INFORMATION / chances[0].length;
  const margin = information(columns, chances).map((row, j) =>
    row.map((value, m) =>
      Math.floor(j / q) === Math.floor(m / q) ? value - share * moments[j % q][m % q] : value,
    ),
  );
  return !cholesky(margin);
}
