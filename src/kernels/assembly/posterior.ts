// Step 3 of a pass: log-sum-exp across components. A component keeps a list of its active rows,
// those whose posterior is above rounding, and all later work is on these alone.

import { beginExp, finishExp, log } from './elementary';
import { ACTIVE, BLOCK_ROWS, LOG_DENSITY, PAIR, POSTERIOR, SHEET_BYTES, STRIP } from './layout';
import {
  accumulate,
  add,
  div,
  first,
  gather,
  load,
  max,
  mul,
  scatter,
  second,
  splat,
  store,
  sub,
} from './vector';

/** log 2⁻⁵³: a term this far below the largest cannot change their sum. */
const NEGLIGIBLE: f64 = -36.74;

/** With more active rows than this, it is quicker to take them all than to pick them out. */
const MOST_LISTED: usize = 88;

/** Each row's largest log(weight × density), and the sum of all terms divided by that one. */
const LARGEST = memory.data(<i32>STRIP, 16);
const TOTAL = memory.data(<i32>STRIP, 16);
const RECIPROCAL = memory.data(<i32>STRIP, 16);

/** The count of active rows is kept at the end of their strip. */
export const ACTIVE_COUNT: usize = ACTIVE + STRIP - 4;

export function activeCount(sheet: usize): usize {
  return <usize>i32.load(sheet + ACTIVE_COUNT);
}

/** Whether the sheet takes every row in order, so that no list needs to be read. */
export function isDense(count: usize): bool {
  return count === <usize>BLOCK_ROWS;
}

function activeRow(sheet: usize, index: usize): usize {
  return <usize>i32.load(sheet + ACTIVE + 4 * index);
}

/** A strip's values for two active rows, from the one at `index`. */
export function loadActive(strip: usize, sheet: usize, index: usize, dense: bool): v128 {
  if (dense) return load(strip + 8 * index);
  return gather(strip, activeRow(sheet, index), activeRow(sheet, index + 1));
}

function listActive(sheet: usize): void {
  let end = sheet + ACTIVE;
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const below = sub(load(sheet + LOG_DENSITY + row), load(LARGEST + row));
    const active = <usize>i64x2.bitmask(f64x2.gt(below, splat(NEGLIGIBLE)));
    // Writing always and advancing only when active leaves no branch to mispredict.
    i32.store(end, <i32>row);
    end += (active & 1) << 2;
    i32.store(end, <i32>row + 8);
    end += (active & 2) << 1;
  }
  i32.store(sheet + ACTIVE_COUNT, <i32>((end - sheet - ACTIVE) >> 2));
  // An odd list is padded with its last row, whose second copy is later given no weight.
  if (end > sheet + ACTIVE) i32.store(end, i32.load(end - 4));
}

function exponentiateAll(sheet: usize): void {
  i32.store(sheet + ACTIVE_COUNT, BLOCK_ROWS);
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
  for (let i: usize = 0; i < count; i += 2) {
    const rowA = activeRow(sheet, i);
    const rowB = activeRow(sheet, i + 1);
    beginExp(8 * i, sub(gather(sheet + LOG_DENSITY, rowA, rowB), gather(LARGEST, rowA, rowB)));
  }
  for (let i: usize = 0; i < count; i += 2) {
    const rowA = activeRow(sheet, i);
    const rowB = activeRow(sheet, i + 1);
    const term = finishExp(8 * i);
    store(sheet + POSTERIOR + 8 * i, term);
    scatter(TOTAL, rowA, rowB, add(gather(TOTAL, rowA, rowB), term));
  }
  if (count & 1) f64.store(sheet + POSTERIOR + 8 * count, 0);
}

function normalise(sheet: usize): void {
  const count = activeCount(sheet);
  const dense = isDense(count);
  for (let i: usize = 0; i < count; i += 2) {
    const at = sheet + POSTERIOR + 8 * i;
    store(at, mul(load(at), loadActive(RECIPROCAL, sheet, i, dense)));
  }
}

/**
 * Fills every sheet's posteriors for the block's first `rows` rows.
 * Returns their log-likelihood, and their sum of −log(largest posterior), which ICL charges for.
 */
export function findPosteriors(sheets: usize, components: i32, rows: i32): v128 {
  const sheetsEnd = sheets + <usize>components * SHEET_BYTES;
  const rowsEnd = <usize>rows * 8;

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
  for (let row = rowsEnd; row < STRIP; row += 8) f64.store(LARGEST + row, Infinity);
  for (let sheet = sheets; sheet < sheetsEnd; sheet += SHEET_BYTES) {
    listActive(sheet);
    if (rows === BLOCK_ROWS && activeCount(sheet) > MOST_LISTED) exponentiateAll(sheet);
    else exponentiateActive(sheet);
  }
  for (let row = rowsEnd; row < STRIP; row += 8) {
    f64.store(LARGEST + row, 0);
    f64.store(TOTAL + row, 1);
  }

  // Each total is at most the number of components, so their product needs only one log.
  let largest = splat(0);
  let product = splat(1);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    largest = add(largest, load(LARGEST + row));
    product = mul(product, load(TOTAL + row));
    store(RECIPROCAL + row, div(splat(1), load(TOTAL + row)));
  }
  for (let sheet = sheets; sheet < sheetsEnd; sheet += SHEET_BYTES) normalise(sheet);

  const logProduct = log(product);
  const doubt = first(logProduct) + second(logProduct);
  return f64x2(first(largest) + second(largest) + doubt, doubt);
}
