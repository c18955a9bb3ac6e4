// Tables of log F_k(t) for Student's distribution function F_k, and of its slopes in t and in k.
// k = ∞ gives the normal's. ../student-series.ts describes the pieces and computes them.
//
// k is constant for a component during a pass, so each component has a table of polynomials in t.
// A piece of it is filled when a row first needs it, by summing a Chebyshev series in log k.

import { PAIR, STRIP } from './layout';
import { first, firstOfEach, load, mulAdd, splat, store, sub } from './vector';

/** Asks the host to write one piece's series for 2^octave ≤ k < 2^(octave + 1). */
declare function writeSeries(octave: i32, piece: i32, address: usize): void;

const TERMS = 12;
export const SIDE_PIECES = 256;
const PIECES = 2 * SIDE_PIECES;
const LOWEST_OCTAVE = -2;
const NORMAL_OCTAVE = 16;

/** Eight pairs of coefficients for (log F, ∂log F/∂t), then eight for ∂log F/∂k. */
export const VALUES_BYTES: usize = 128;
/** Then the first five powers again, each as a vector of floats: those three coefficients and 0. */
export const FLOATS: usize = 192;
const FLOAT_POWERS: usize = 5;
const PIECE_BYTES: usize = FLOATS + FLOAT_POWERS * PAIR;

// A table: its k, a byte for each piece that says if it is filled, the series' weights at k, then the pieces.
const DEGREES: usize = 0;
const FILLED: usize = 16;
const WEIGHTS: usize = FILLED + <usize>PIECES;
const FIRST_PIECE: usize = WEIGHTS + <usize>TERMS * PAIR;
export const TABLE_BYTES: usize = FIRST_PIECE + <usize>PIECES * PIECE_BYTES;

const BOUNDS = memory.data(2 * <i32>PAIR, 16);
const SERIES_ADDRESSES = memory.data((NORMAL_OCTAVE - LOWEST_OCTAVE + 1) * PIECES * 4, 16);

function octaveOf(k: f64): i32 {
  return min(<i32>(reinterpret<u64>(k) >> 52) - 1023, NORMAL_OCTAVE);
}

/** Empties the table, and notes (Tₙ, dTₙ/dk) at the place of log k within its octave. */
function reset(table: usize, k: f64): void {
  f64.store(table + DEGREES, k);
  for (let at = table + FILLED; at < table + WEIGHTS; at += PAIR) store(at, splat(0));
  const x = k < Infinity ? 2 * (Math.log2(k) - octaveOf(k)) - 1 : 0;
  const xPerK = 2 / (k * Math.LN2);
  store(table + WEIGHTS, f64x2(1, 0));
  store(table + WEIGHTS + PAIR, f64x2(x, xPerK));
  for (let at = table + WEIGHTS + 2 * PAIR; at < table + FIRST_PIECE; at += PAIR) {
    const last = load(at - PAIR);
    const productRule = f64x2(0, 2 * xPerK * first(last));
    store(at, sub(mulAdd(splat(2 * x), last, productRule), load(at - 2 * PAIR)));
  }
}

function seriesOf(octave: i32, piece: i32): usize {
  const slot = SERIES_ADDRESSES + 4 * <usize>((octave - LOWEST_OCTAVE) * PIECES + piece);
  if (i32.load(slot) === 0) {
    const address = heap.alloc(<usize>TERMS * VALUES_BYTES);
    writeSeries(octave, piece, address);
    i32.store(slot, <i32>address);
  }
  return <usize>i32.load(slot);
}

export function pieceAt(table: usize, piece: i32): usize {
  return table + FIRST_PIECE + <usize>piece * PIECE_BYTES;
}

function isFilled(table: usize, piece: i32): bool {
  return i32.load8_u(table + FILLED + <usize>piece) !== 0;
}

function fill(table: usize, piece: i32): void {
  i32.store8(table + FILLED + <usize>piece, 1);
  const series = seriesOf(octaveOf(f64.load(table + DEGREES)), piece);
  const target = pieceAt(table, piece);
  for (let power: usize = 0; power < 8; power += 2) {
    let even = splat(0);
    let odd = splat(0);
    let slopes = splat(0);
    for (let term: usize = 0; term < <usize>TERMS; term++) {
      const weight = v128.load64_splat(table + WEIGHTS + term * PAIR);
      const weightSlope = v128.load64_splat(table + WEIGHTS + term * PAIR + 8);
      const evenTerm = load(series + term * VALUES_BYTES + power * PAIR);
      const oddTerm = load(series + term * VALUES_BYTES + power * PAIR + PAIR);
      even = mulAdd(weight, evenTerm, even);
      odd = mulAdd(weight, oddTerm, odd);
      slopes = mulAdd(weightSlope, firstOfEach(evenTerm, oddTerm), slopes);
    }
    store(target + power * PAIR, even);
    store(target + power * PAIR + PAIR, odd);
    store(target + VALUES_BYTES + power * 8, slopes);
  }
  for (let power: usize = 0; power < FLOAT_POWERS; power++) {
    const values = f32x4.demote_f64x2_zero(load(target + power * PAIR));
    const slope = <f32>f64.load(target + VALUES_BYTES + power * 8);
    store(target + FLOATS + power * PAIR, f32x4.replace_lane(values, 2, slope));
  }
}

/** Whether every piece from the strip's least to its greatest is filled, as it soon is in a large pass. */
function coversStrip(table: usize, pieces: usize, width: usize): bool {
  let least = load(pieces);
  let greatest = least;
  for (let row = PAIR; row < STRIP; row += PAIR) {
    least = i32x4.min_s(least, load(pieces + row));
    greatest = i32x4.max_s(greatest, load(pieces + row));
  }
  store(BOUNDS, least);
  store(BOUNDS + PAIR, greatest);
  let from = PIECES;
  let to = 0;
  for (let lane: usize = 0; lane < PAIR; lane += width) {
    from = min(from, i32.load(BOUNDS + lane));
    to = max(to, i32.load(BOUNDS + PAIR + lane));
  }
  while (from <= to && isFilled(table, from)) from++;
  return from > to;
}

/** Readies a table at k for a strip that holds each row's piece, with rows `width` bytes apart. */
export function fillPieces(table: usize, k: f64, pieces: usize, width: usize): void {
  if (f64.load(table + DEGREES) !== k) reset(table, k);
  if (coversStrip(table, pieces, width)) return;
  for (let row: usize = 0; row < STRIP; row += width) {
    const piece = i32.load(pieces + row);
    if (!isFilled(table, piece)) fill(table, piece);
  }
}
