// Step 3 of a pass: log-sum-exp across components. A component keeps a list of its active rows,
// those whose posterior is above rounding, and all later work is on these alone.

import { beginExp, finishExp } from './elementary';
import { ACTIVE, ACTIVE_COUNT, LOG_DENSITY, PAIR, POSTERIOR, SHEET_BYTES, STRIP } from './layout';
import {
  accumulate,
  add,
  addToTotal,
  div,
  gatherListed,
  LANES,
  lanesAbove,
  load,
  max,
  mul,
  multiplyTotal,
  NEGLIGIBLE,
  scatterListed,
  splat,
  store,
  storeOne,
  sub,
  WIDTH,
} from './vector';

const STRIP_ROWS: usize = STRIP / WIDTH;

/** With more active rows than this, it is quicker to take them all than to pick them out. */
const MOST_LISTED: usize = 88;

/** Each row's largest log(weight × density), and the sum of all terms divided by that one. */
const LARGEST = memory.data(<i32>STRIP, 16);
const TOTAL = memory.data(<i32>STRIP, 16);
const RECIPROCAL = memory.data(<i32>STRIP, 16);

/** For each four bits, the places of those that are set, a byte each. */
const SET_LANES = memory.data<u32>([
  0, 0, 1, 0x100, 2, 0x200, 0x201, 0x20100, 3, 0x300, 0x301, 0x30100, 0x302, 0x30200, 0x30201,
  0x3020100,
]);

export function activeCount(sheet: usize): usize {
  return <usize>i32.load(sheet + ACTIVE_COUNT);
}

/** Whether the sheet takes every row in order, so that no list needs to be read. */
export function isDense(count: usize): bool {
  return count === STRIP_ROWS;
}

/** A strip's values for a vector of active rows, from the one at `index`. */
export function loadActive(strip: usize, sheet: usize, index: usize, dense: bool): v128 {
  if (dense) return load(strip + WIDTH * index);
  return gatherListed(strip, sheet + ACTIVE + 4 * index);
}

function listActive(sheet: usize): void {
  let end = sheet + ACTIVE;
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const below = sub(load(sheet + LOG_DENSITY + row), load(LARGEST + row));
    const active = lanesAbove(below, splat(NEGLIGIBLE));
    // Writing always and advancing only past the active rows leaves no branch to mispredict.
    const lanes = i32x4.extend_low_i16x8_u(v128.load8x8_u(SET_LANES + 4 * active));
    store(end, i32x4.add(i32x4.shl(lanes, <i32>ctz(WIDTH)), i32x4.splat(<i32>row)));
    end += 4 * popcnt(active);
  }
  i32.store(sheet + ACTIVE_COUNT, <i32>((end - sheet - ACTIVE) >> 2));
  // The list is padded to whole vectors with its last row, whose copies are later given no weight.
  if (end > sheet + ACTIVE) store(end, v128.load32_splat(end - 4));
}

function exponentiateAll(sheet: usize): void {
  i32.store(sheet + ACTIVE_COUNT, <i32>STRIP_ROWS);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    beginExp(row, sub(load(sheet + LOG_DENSITY + row), load(LARGEST + row)));
  }
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const term = finishExp(row);
    store(sheet + POSTERIOR + row, term);
    accumulate(TOTAL + row, term);
  }
}

function exponentiateActive(sheet: usize): void {
  const count = activeCount(sheet);
  for (let i: usize = 0; i < count; i += LANES) {
    const list = sheet + ACTIVE + 4 * i;
    beginExp(WIDTH * i, sub(gatherListed(sheet + LOG_DENSITY, list), gatherListed(LARGEST, list)));
  }
  for (let i: usize = 0; i < count; i += LANES) {
    const list = sheet + ACTIVE + 4 * i;
    const term = finishExp(WIDTH * i);
    store(sheet + POSTERIOR + WIDTH * i, term);
    scatterListed(TOTAL, list, add(gatherListed(TOTAL, list), term));
  }
  for (let i = count; i % LANES !== 0; i++) storeOne(sheet + POSTERIOR + WIDTH * i, 0);
}

function normalise(sheet: usize): void {
  const count = activeCount(sheet);
  const dense = isDense(count);
  for (let i: usize = 0; i < count; i += LANES) {
    const at = sheet + POSTERIOR + WIDTH * i;
    store(at, mul(load(at), loadActive(RECIPROCAL, sheet, i, dense)));
  }
}

/**
 * Fills every sheet's posteriors for the strip's first `rows` rows.
 * Returns their log-likelihood, and their sum of −log(largest posterior), which ICL charges for.
 */
export function findPosteriors(sheets: usize, components: i32, rows: i32): v128 {
  const sheetsEnd = sheets + <usize>components * SHEET_BYTES;
  const rowsEnd = <usize>rows * WIDTH;

  for (let row: usize = 0; row < STRIP; row += 2 * PAIR) {
    let top = splat(-Infinity);
    let nextTop = top;
    for (let sheet = sheets; sheet < sheetsEnd; sheet += SHEET_BYTES) {
      top = max(top, load(sheet + LOG_DENSITY + row));
      nextTop = max(nextTop, load(sheet + LOG_DENSITY + row + PAIR));
    }
    store(LARGEST + row, top);
    store(LARGEST + row + PAIR, nextTop);
    store(TOTAL + row, splat(0));
    store(TOTAL + row + PAIR, splat(0));
  }

  // Rows past the end of the data are active nowhere, and add nothing to the sums.
  for (let row = rowsEnd; row < STRIP; row += WIDTH) storeOne(LARGEST + row, Infinity);
  for (let sheet = sheets; sheet < sheetsEnd; sheet += SHEET_BYTES) {
    listActive(sheet);
    if (rowsEnd === STRIP && activeCount(sheet) > MOST_LISTED) exponentiateAll(sheet);
    else exponentiateActive(sheet);
  }
  for (let row = rowsEnd; row < STRIP; row += WIDTH) {
    storeOne(LARGEST + row, 0);
    storeOne(TOTAL + row, 1);
  }

  // Each total is at most the number of components, so a lane's product needs only one log.
  let largest = f64x2.splat(0);
  let product = f64x2.splat(1);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    largest = addToTotal(largest, load(LARGEST + row));
    product = multiplyTotal(product, load(TOTAL + row));
    store(RECIPROCAL + row, div(splat(1), load(TOTAL + row)));
  }
  for (let sheet = sheets; sheet < sheetsEnd; sheet += SHEET_BYTES) normalise(sheet);

  const doubt = Math.log(f64x2.extract_lane(product, 0)) + Math.log(f64x2.extract_lane(product, 1));
  return f64x2(f64x2.extract_lane(largest, 0) + f64x2.extract_lane(largest, 1) + doubt, doubt);
}
