// The pass in single precision, on two blocks at a time. A file that is imported here and is not in
// this folder is the one above it, compiled again: see scripts/build-kernel.mjs.

import { BLOCK_ROWS, bandCount, LOCATION, PAIR, SHEET_BYTES, STRIP } from '../layout';
import { TABLE_BYTES } from '../student-table';
import {
  blockAt,
  clearSums,
  columns,
  components,
  floatParameters,
  floatRows,
  parameterBytes,
  parameters,
  sheets,
  skewed,
  step,
  sums,
  tables,
  weighted,
} from '../workspace';
import { addMoments, sumCount } from './moments';
import { findPosteriors } from './posterior';
import { normal } from './steps/normal';
import { skewNormal } from './steps/skew-normal';
import { skewT } from './steps/skew-t';
import { t } from './steps/t';
import { whiten } from './whiten';

/** In the order of SINGLE_STEPS in ../../kernel.ts. */
const STEPS: StaticArray<(parameters: usize, sheet: usize, table: usize) => void> = [
  normal,
  t,
  skewNormal,
  skewT,
];

/** Each float keeps its double's offset. */
function narrowParameters(): void {
  for (let at: usize = 0; at < <usize>components * parameterBytes; at += 8)
    f32.store(floatParameters + at, <f32>f64.load(parameters + at));
}

/** Writes a block into one half of each strip. */
function narrowBlock(block: usize, half: usize): void {
  for (let column: usize = 0; column < <usize>columns * STRIP; column += STRIP) {
    for (let row: usize = 0; row < STRIP; row += PAIR) {
      const floats = f32x4.demote_f64x2_zero(v128.load(block + column + row));
      v128.store64_lane(half + column + row / 2, floats, 0);
    }
  }
}

function addRows(
  rows: i32,
  familyStep: (parameters: usize, sheet: usize, table: usize) => void,
): v128 {
  const locationBytes = <usize>bandCount(columns) * 32;
  for (let g: usize = 0; g < <usize>components; g++) {
    const location = floatParameters + g * parameterBytes + LOCATION;
    const sheet = sheets + g * SHEET_BYTES;
    whiten(floatRows, columns, location + locationBytes, skewed, sheet);
    familyStep(parameters + g * parameterBytes, sheet, tables + g * TABLE_BYTES);
  }
  const totals = findPosteriors(sheets, components, rows);
  for (let g: usize = 0; g < <usize>components; g++) {
    const location = floatParameters + g * parameterBytes + LOCATION;
    const sheet = sheets + g * SHEET_BYTES;
    const own = sums + PAIR + g * sumCount(columns) * PAIR;
    addMoments(floatRows, columns, location, sheet, step === 0, skewed, weighted, own);
  }
  return totals;
}

/** As `pass` in ../index.ts, with the family's step taken from the list above. */
export function singlePass(singleStep: i32, from: i32, end: i32, stride: i32): void {
  clearSums();
  narrowParameters();
  let totals = f64x2.splat(0);
  for (let row = from; row < end; row += 2 * stride * BLOCK_ROWS) {
    const next = row + stride * BLOCK_ROWS;
    narrowBlock(blockAt(row), floatRows);
    narrowBlock(blockAt(next < end ? next : row), floatRows + STRIP / 2);
    const rows = min(BLOCK_ROWS, end - row) + max(0, min(BLOCK_ROWS, end - next));
    totals = f64x2.add(totals, addRows(rows, STEPS[singleStep]));
  }
  v128.store(sums, totals);
}
