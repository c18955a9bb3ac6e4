// Looks up a strip of arguments in a table of student-table.ts.

import { PAIR, STRIP } from './layout';
import { fillPieces, pieceAt, SIDE_PIECES, VALUES_BYTES } from './student-table';
import {
  add,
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

const LARGEST_ARGUMENT: f64 = 4294967294;

/** The caller writes t here. */
export const ARGUMENT = memory.data(<i32>STRIP, 16);
export const LOG_CDF = memory.data(<i32>STRIP, 16);
/** ∂log F/∂t = f/F. */
export const SLOPE = memory.data(<i32>STRIP, 16);
/** ∂log F/∂k, which is not written for the normal. */
export const DEGREES_SLOPE = memory.data(<i32>STRIP, 16);

const PIECE_OF_ROW = memory.data(<i32>STRIP, 16);
const PLACE_IN_PIECE = memory.data(<i32>STRIP, 16);

/** Finds each row's piece from the bits of 1 + |t|. */
function locate(): void {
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
}

function cubic(at: usize, x: v128, x2: v128): v128 {
  const low = mulAdd(load(at + PAIR), x, load(at));
  return mulAdd(mulAdd(load(at + 3 * PAIR), x, load(at + 2 * PAIR)), x2, low);
}

/** Reads ARGUMENT and writes LOG_CDF, SLOPE and DEGREES_SLOPE. */
export function lookUp(table: usize, k: f64): void {
  locate();
  fillPieces(table, k, PIECE_OF_ROW, 8);

  const hasDegrees = k < Infinity;
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const pieceA = pieceAt(table, i32.load(PIECE_OF_ROW + row));
    const pieceB = pieceAt(table, i32.load(PIECE_OF_ROW + row + 8));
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
