/**
 * A smooth approximation of the likelihood of the trend with two volatilities. The log variances a and b move on a
 * lattice about their first values, and each of its cells keeps one normal law for the trend.
 */
import { clamp, dot, sum, tabulate, times, type Vector } from '../../numerics/vector.ts';
import type { Gaussian } from '../filters/gaussian.ts';

const SPACING = 0.6;
/** Cells on each side of the first, so that a variance may grow or shrink some 4,000 times. */
const REACH = 14;
const SIDE = 2 * REACH + 1;
const NEGLIGIBLE = 1e-14;

/** Chances ∝ exp(−c·k²) of moving k cells, with c set by Newton's method so that they have this variance. */
function movesOf(variance: number): Vector {
  const reach = Math.ceil(5 * Math.sqrt(variance));
  const squares = tabulate(2 * reach + 1, (i) => (i - reach) ** 2);
  let c = variance > 0.3 ? 1 / (2 * variance) : Math.log(2 / variance);
  let chances: Vector = [];
  for (let round = 0; round < 12; round++) {
    const heights = squares.map((square) => Math.exp(-c * square));
    chances = times(heights, 1 / sum(heights));
    const second = dot(chances, squares);
    const fourth = sum(chances.map((chance, i) => chance * squares[i] ** 2));
    c += (Math.log(second / variance) * second) / (fourth - second ** 2);
  }
  return chances;
}

/** Moves each cell along its row, where the edges hold what would leave. The result is transposed. */
function spread(from: Float64Array, to: Float64Array, moves: Vector): void {
  const reach = (moves.length - 1) / 2;
  to.fill(0);
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++) {
      const at = 3 * (row * SIDE + column);
      if (from[at] < NEGLIGIBLE) continue;
      for (let k = 0; k < moves.length; k++) {
        const target = 3 * (clamp(column + k - reach, 0, SIDE - 1) * SIDE + row);
        to[target] += moves[k] * from[at];
        to[target + 1] += moves[k] * from[at + 1];
        to[target + 2] += moves[k] * from[at + 2];
      }
    }
  }
}

/** `outset` is the trend one step before the first value. */
export function latticeTerms(
  { step, a0, b0 }: Record<string, number>,
  outset: Gaussian,
  y: Float64Array,
): Float64Array {
  const moves = movesOf((step / SPACING) ** 2);
  const [Rs, Qs] = [a0, b0].map((log) =>
    tabulate(SIDE, (i) => Math.exp(log + SPACING * (i - REACH))),
  );
  // A cell holds its mass, and that times the first two moments of the trend about the latest value.
  const cells = new Float64Array(3 * SIDE * SIDE);
  const turned = cells.slice();
  cells.set([1, 0, outset.P], 3 * (REACH * SIDE + REACH));
  let latest = outset.level;

  return y.map((value) => {
    spread(cells, turned, moves);
    spread(turned, cells, moves);
    const isSeen = !Number.isNaN(value);
    let total = 0;
    for (let cell = 0; cell < SIDE * SIDE; cell++) {
      const at = 3 * cell;
      const mass = cells[at];
      if (mass === 0) continue;
      cells[at + 2] += mass * Qs[cell % SIDE];
      if (!isSeen) continue;
      const R = Rs[Math.floor(cell / SIDE)];
      const mean = cells[at + 1] / mass;
      const P = Math.max(0, cells[at + 2] / mass - mean * mean);
      const e = value - latest - mean;
      const S = P + R;
      // The floor lets the filter pass a value that no cell foresaw.
      const weight = (mass * (Math.exp((-e * e) / (2 * S)) + 1e-250)) / Math.sqrt(2 * Math.PI * S);
      const offset = (-e * R) / S;
      cells[at] = weight;
      cells[at + 1] = weight * offset;
      cells[at + 2] = weight * ((P * R) / S + offset * offset);
      total += weight;
    }
    if (!isSeen) return 0;
    latest = value;
    for (let i = 0; i < cells.length; i++) cells[i] /= total;
    return Math.log(total);
  });
}
