// The twin of ../student.ts. One vector holds a row's three values, so four rows are transposed.

import { PAIR, STRIP } from '../layout';
import { FLOATS, fillPieces, pieceAt, SIDE_PIECES } from '../student-table';
import { add, broadcast, load, min, mulAdd, splat, store, sub } from './vector';

const LARGEST_ARGUMENT: f64 = 4e9;

export const ARGUMENT = memory.data(<i32>STRIP, 16);
export const LOG_CDF = memory.data(<i32>STRIP, 16);
export const SLOPE = memory.data(<i32>STRIP, 16);
export const DEGREES_SLOPE = memory.data(<i32>STRIP, 16);

const PIECE_OF_ROW = memory.data(<i32>STRIP, 16);
const PLACE_IN_PIECE = memory.data(<i32>STRIP, 16);

function locate(): void {
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const t = load(ARGUMENT + row);
    const size = add(min(splat(LARGEST_ARGUMENT), f32x4.abs(t)), splat(1));
    const outward = i32x4.sub(i32x4.shr_u(size, 20), i32x4.splat(127 << 3));
    const piece = i32x4.add(v128.xor(outward, f32x4.lt(t, splat(0))), i32x4.splat(SIDE_PIECES));
    const place = v128.or(i32x4.shr_u(i32x4.shl(size, 12), 9), splat(2));
    store(PIECE_OF_ROW + row, piece);
    store(PLACE_IN_PIECE + row, sub(place, splat(3)));
  }
}

function valuesOf(table: usize, row: usize): v128 {
  const at = pieceAt(table, i32.load(PIECE_OF_ROW + row)) + FLOATS;
  const x = broadcast(PLACE_IN_PIECE + row);
  const high = mulAdd(mulAdd(load(at + 4 * PAIR), x, load(at + 3 * PAIR)), x, load(at + 2 * PAIR));
  return mulAdd(mulAdd(high, x, load(at + PAIR)), x, load(at));
}

export function lookUp(table: usize, k: f64): void {
  locate();
  fillPieces(table, k, PIECE_OF_ROW, 4);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const a = valuesOf(table, row);
    const b = valuesOf(table, row + 4);
    const c = valuesOf(table, row + 8);
    const d = valuesOf(table, row + 12);
    const lowAB = f32x4.shuffle(a, b, 0, 4, 1, 5);
    const lowCD = f32x4.shuffle(c, d, 0, 4, 1, 5);
    const highAB = f32x4.shuffle(a, b, 2, 6, 3, 7);
    const highCD = f32x4.shuffle(c, d, 2, 6, 3, 7);
    store(LOG_CDF + row, f64x2.shuffle(lowAB, lowCD, 0, 2));
    store(SLOPE + row, f64x2.shuffle(lowAB, lowCD, 1, 3));
    store(DEGREES_SLOPE + row, f64x2.shuffle(highAB, highCD, 0, 2));
  }
}
