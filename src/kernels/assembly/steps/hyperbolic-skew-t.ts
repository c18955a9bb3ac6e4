// With χ = ν + d + A² and ρ = α² − 1, V given the row is generalised inverse Gaussian:
//
//   log f = constant + log α + αA + log I(λ, χ, ρ)      e1 = E[1/V]      e2 = 1      e3 = E[V]
//
// λ and ρ are constant during a pass, so the four are tabulated in log χ: a Chebyshev series for each
// unit of it, made when a row first needs it from the sum of ../../../numerics/inverse-gaussian.ts.

import { beginLog, finishLog } from '../elementary';
import {
  ALPHA,
  DISTANCE,
  E1,
  E2,
  E3,
  familyConstant,
  LOG_CONSTANT,
  LOG_DENSITY,
  PAIR,
  PROJECTION,
  STRIP,
  TAIL1,
  TAIL2,
} from '../layout';
import { accumulate, add, first, load, mul, mulAdd, second, splat, store, sub } from '../vector';

const TERMS = 13;
const PIECES = 64;
const MOST_NODES = 2000;

// A table: λ, which Student's tables never take for their own k as it is negative; ρ; a bit for each
// piece that is filled; and the pieces, whose terms are (log I + √(λ² + χρ), E[V]) and (E[1/V], E[log V]).
const ORDER: usize = 0;
const RHO: usize = 8;
const FILLED: usize = 16;
const FIRST_PIECE: usize = 32;
const TERM_BYTES: usize = 2 * PAIR;

const VALUES = memory.data(<i32>TERM_BYTES, 16);
const LOG_CHI = memory.data(<i32>STRIP, 16);

/** Leaves the four in VALUES. */
function integrate(lambda: f64, chi: f64, rho: f64): void {
  const curvature = Math.sqrt(lambda * lambda + chi * rho);
  const peak = chi / (curvature - lambda);
  const below = chi / (2 * peak);
  const above = (rho * peak) / 2;
  const step = Math.min(0.25, 0.6 / Math.sqrt(curvature));
  let total: f64 = 1;
  let up: f64 = 1;
  let down: f64 = 1;
  let logs: f64 = 0;
  for (let side = -1; side <= 1; side += 2) {
    for (let node = 1; node <= MOST_NODES; node++) {
      const t = <f64>(side * node) * step;
      const excess = Math.expm1(t);
      const ratio = excess > -0.9 ? 1 + excess : Math.exp(t);
      const exponent = lambda * t + (below * excess) / ratio - above * excess;
      const term = Math.exp(exponent);
      total += term;
      up += term * ratio;
      down += term / ratio;
      logs += term * t;
      if (!(exponent + Math.abs(t) > -36)) break;
    }
  }
  const logPeak = Math.log(peak);
  store(VALUES, f64x2(lambda * logPeak + Math.log(step * total), (peak * up) / total));
  store(VALUES + PAIR, f64x2(down / (peak * total), logPeak + logs / total));
}

function fillPiece(lambda: f64, rho: f64, index: i32, piece: usize): void {
  memory.fill(piece, 0, <usize>TERMS * TERM_BYTES);
  for (let node = 0; node < TERMS; node++) {
    const x = Math.cos((Math.PI * (<f64>node + 0.5)) / <f64>TERMS);
    integrate(lambda, Math.exp(<f64>index + (x + 1) / 2), rho);
    let previous = x;
    let polynomial: f64 = 1;
    for (let term = 0; term < TERMS; term++) {
      const weight = splat(((term === 0 ? 1.0 : 2.0) * polynomial) / <f64>TERMS);
      const at = piece + <usize>term * TERM_BYTES;
      accumulate(at, mul(weight, load(VALUES)));
      accumulate(at + PAIR, mul(weight, load(VALUES + PAIR)));
      const next = 2 * x * polynomial - previous;
      previous = polynomial;
      polynomial = next;
    }
  }
}

/** Clenshaw's recurrence, into VALUES. */
function interpolate(piece: usize, x: f64): void {
  const twice = splat(2 * x);
  let near = splat(0);
  let far = near;
  let otherNear = near;
  let otherFar = near;
  for (let at = piece + <usize>(TERMS - 1) * TERM_BYTES; at > piece; at -= TERM_BYTES) {
    const next = mulAdd(twice, near, sub(load(at), far));
    const otherNext = mulAdd(twice, otherNear, sub(load(at + PAIR), otherFar));
    far = near;
    near = next;
    otherFar = otherNear;
    otherNear = otherNext;
  }
  store(VALUES, mulAdd(splat(x), near, sub(load(piece), far)));
  store(VALUES + PAIR, mulAdd(splat(x), otherNear, sub(load(piece + PAIR), otherFar)));
}

/** √(λ² + χρ) − αA, without the cancellation far out along δ. */
function gapOf(d: f64, a: f64, alpha: f64, nu: f64, lambda: f64): f64 {
  const rho = (alpha - 1) * (alpha + 1);
  const root = Math.sqrt(lambda * lambda + (nu + d + a * a) * rho);
  if (a <= 0) return root - alpha * a;
  return (lambda * lambda + nu * rho + Math.max(0, d * rho - a * a)) / (root + alpha * a);
}

export function hyperbolicSkewT(parameters: usize, sheet: usize, table: usize): void {
  const alpha = f64.load(parameters + ALPHA);
  const constant = f64.load(parameters + LOG_CONSTANT) + Math.log(alpha);
  const nu = splat(familyConstant(parameters, 0));
  const lambda = familyConstant(parameters, 1);
  const rho = (alpha - 1) * (alpha + 1);
  if (f64.load(table + ORDER) !== lambda || f64.load(table + RHO) !== rho) {
    f64.store(table + ORDER, lambda);
    f64.store(table + RHO, rho);
    i64.store(table + FILLED, 0);
  }

  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const a = load(sheet + PROJECTION + row);
    beginLog(row, mulAdd(a, a, add(nu, load(sheet + DISTANCE + row))));
  }
  for (let row: usize = 0; row < STRIP; row += PAIR) store(LOG_CHI + row, finishLog(row));

  for (let row: usize = 0; row < STRIP; row += 8) {
    const logChi = f64.load(LOG_CHI + row);
    if (logChi >= 0 && logChi < <f64>PIECES) {
      const index = <i32>logChi;
      const piece = table + FIRST_PIECE + <usize>(index * TERMS) * TERM_BYTES;
      const filled = i64.load(table + FILLED);
      const bit = (<i64>1) << (<i64>index);
      if ((filled & bit) === 0) fillPiece(lambda, rho, index, piece);
      i64.store(table + FILLED, filled | bit);
      interpolate(piece, 2 * (logChi - <f64>index) - 1);
    } else {
      integrate(lambda, Math.exp(logChi), rho);
    }
    const values = load(VALUES);
    const others = load(VALUES + PAIR);
    const gap = gapOf(
      f64.load(sheet + DISTANCE + row),
      f64.load(sheet + PROJECTION + row),
      alpha,
      first(nu),
      lambda,
    );
    f64.store(sheet + LOG_DENSITY + row, constant + first(values) - gap);
    f64.store(sheet + E1 + row, first(others));
    f64.store(sheet + E2 + row, 1);
    f64.store(sheet + E3 + row, second(values));
    f64.store(sheet + TAIL1 + row, -second(others));
    f64.store(sheet + TAIL2 + row, -second(others) - first(others));
  }
}
