// log F_k(t) for Student's distribution function F_k, with its slopes in t and in k, from tables.
// k = ∞ gives the normal's. ../student-series.ts describes the pieces and computes them.
//
// k is constant for a component during a pass, so each component has a table of polynomials in t.
// A piece of it is filled when a row first needs it, by summing a Chebyshev series in log k.

import { PAIR, STRIP } from './layout';
import {
  add,
  first,
  firstOfEach,
  load,
  min,
  mul,
  mulAdd,
  secondOfEach,
  splat,
  store,
  sub,
} from './vector';

/** Asks the host to write one piece's series for 2^octave ≤ k < 2^(octave + 1). */
declare function writeSeries(octave: i32, piece: i32, address: usize): void;

const TERMS = 12;
const SIDE_PIECES = 256;
const PIECES = 2 * SIDE_PIECES;
const LARGEST_ARGUMENT: f64 = 4294967294;
const LOWEST_OCTAVE = -2;
const NORMAL_OCTAVE = 16;

/** Eight pairs of coefficients for (log F, ∂log F/∂t), then eight for ∂log F/∂k. */
const VALUES_BYTES: usize = 128;
const PIECE_BYTES: usize = 192;

// A table: its k, a byte for each piece that says if it is filled, the series' weights at k, then the pieces.
const DEGREES: usize = 0;
const FILLED: usize = 16;
const WEIGHTS: usize = FILLED + <usize>PIECES;
const FIRST_PIECE: usize = WEIGHTS + <usize>TERMS * PAIR;
export const TABLE_BYTES: usize = FIRST_PIECE + <usize>PIECES * PIECE_BYTES;

/** The caller writes t here. */
export const ARGUMENT = memory.data(<i32>STRIP, 16);
export const LOG_CDF = memory.data(<i32>STRIP, 16);
/** ∂log F/∂t = f/F. */
export const SLOPE = memory.data(<i32>STRIP, 16);
/** ∂log F/∂k, which is not written for the normal. */
export const DEGREES_SLOPE = memory.data(<i32>STRIP, 16);

const PIECE_OF_ROW = memory.data(<i32>STRIP, 16);
const PLACE_IN_PIECE = memory.data(<i32>STRIP, 16);
const SERIES_ADDRESSES = memory.data((NORMAL_OCTAVE - LOWEST_OCTAVE + 1) * PIECES * 4, 16);

function octaveOf(k: f64): i32 {
  return min32(<i32>(reinterpret<u64>(k) >> 52) - 1023, NORMAL_OCTAVE);
}

function min32(a: i32, b: i32): i32 {
  return a < b ? a : b;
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

function fill(table: usize, piece: i32): void {
  i32.store8(table + FILLED + <usize>piece, 1);
  const series = seriesOf(octaveOf(f64.load(table + DEGREES)), piece);
  const target = table + FIRST_PIECE + <usize>piece * PIECE_BYTES;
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
}

/** Finds each row's piece from the bits of 1 + |t|, and fills the pieces that are new. */
function locate(table: usize): void {
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const t = load(ARGUMENT + row);
    const size = add(min(splat(LARGEST_ARGUMENT), f64x2.abs(t)), splat(1));
    const outward = i64x2.sub(i64x2.shr_u(size, 49), i64x2.splat(1023 << 3));
    const piece = i64x2.add(v128.xor(outward, f64x2.lt(t, splat(0))), i64x2.splat(SIDE_PIECES));
    // The remaining bits, under the exponent of 2, are a number from 2 to 4.
    const place = v128.or(i64x2.shr_u(i64x2.shl(size, 15), 12), splat(2));
    store(PIECE_OF_ROW + row, piece);
    store(PLACE_IN_PIECE + row, sub(place, splat(3)));
  }

  for (let row: usize = 0; row < STRIP; row += 8) {
    const piece = i32.load(PIECE_OF_ROW + row);
    if (i32.load8_u(table + FILLED + <usize>piece) === 0) fill(table, piece);
  }
}

function cubic(at: usize, x: v128, x2: v128): v128 {
  const low = mulAdd(load(at + PAIR), x, load(at));
  return mulAdd(mulAdd(load(at + 3 * PAIR), x, load(at + 2 * PAIR)), x2, low);
}

/** Reads ARGUMENT and writes LOG_CDF, SLOPE and DEGREES_SLOPE. */
export function lookUp(table: usize, k: f64): void {
  if (f64.load(table + DEGREES) !== k) reset(table, k);
  locate(table);

  const hasDegrees = k < Infinity;
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const pieceA = table + FIRST_PIECE + <usize>i32.load(PIECE_OF_ROW + row) * PIECE_BYTES;
    const pieceB = table + FIRST_PIECE + <usize>i32.load(PIECE_OF_ROW + row + 8) * PIECE_BYTES;
    const a = v128.load64_splat(PLACE_IN_PIECE + row);
    const b = v128.load64_splat(PLACE_IN_PIECE + row + 8);
    const a2 = mul(a, a);
    const b2 = mul(b, b);
    const a4 = mul(a2, a2);
    const b4 = mul(b2, b2);
    const valuesA = mulAdd(cubic(pieceA + 4 * PAIR, a, a2), a4, cubic(pieceA, a, a2));
    const valuesB = mulAdd(cubic(pieceB + 4 * PAIR, b, b2), b4, cubic(pieceB, b, b2));
    store(LOG_CDF + row, firstOfEach(valuesA, valuesB));
    store(SLOPE + row, secondOfEach(valuesA, valuesB));

    if (hasDegrees) {
      // Here the two lanes are the even and the odd powers.
      const partsA = cubic(pieceA + VALUES_BYTES, a2, a4);
      const partsB = cubic(pieceB + VALUES_BYTES, b2, b4);
      const odd = secondOfEach(partsA, partsB);
      store(
        DEGREES_SLOPE + row,
        mulAdd(odd, load(PLACE_IN_PIECE + row), firstOfEach(partsA, partsB)),
      );
    }
  }
}
