// Step 1 of a pass: w = L⁻¹(y − μ) with LL' = Ω, the distance d = w'w, and the projection A = λ'w.

import { DISTANCE, PAIR, PROJECTION, STRIP } from './layout';
import { accumulate, broadcast, load, mul, mulAdd, splat, store } from './vector';

/** Adds two whitened coordinates of a vector of rows to their sums. `tail` is at the last three coefficients. */
function finish(
  upper: v128,
  partial: v128,
  lastColumn: usize,
  tail: usize,
  skewed: bool,
  sums: usize,
): void {
  const lower = mulAdd(broadcast(tail), load(lastColumn), partial);
  accumulate(sums + DISTANCE, mulAdd(upper, upper, mul(lower, lower)));
  if (skewed) {
    accumulate(
      sums + PROJECTION,
      mulAdd(broadcast(tail + 8), upper, mul(broadcast(tail + 16), lower)),
    );
  }
}

/**
 * Four vectors of data meet two rows of L⁻¹ at a time, so eight sums stay in registers.
 * `coefficients` is in reading order. For each two rows of L⁻¹: their entries of −L⁻¹μ, their own
 * entries column by column down to the diagonal, and their entries of λ.
 */
export function whiten(
  block: usize,
  columns: i32,
  coefficients: usize,
  skewed: bool,
  sheet: usize,
): void {
  for (let row: usize = 0; row < STRIP; row += 2 * PAIR) {
    store(sheet + DISTANCE + row, splat(0));
    store(sheet + DISTANCE + row + PAIR, splat(0));
    store(sheet + PROJECTION + row, splat(0));
    store(sheet + PROJECTION + row + PAIR, splat(0));
  }

  let head = coefficients;
  for (let i: usize = 0; i < <usize>columns; i += 2) {
    const tail = head + 16 * (i + 2);
    for (let row: usize = 0; row < STRIP; row += 4 * PAIR) {
      let upper0 = broadcast(head);
      let upper1 = upper0;
      let upper2 = upper0;
      let upper3 = upper0;
      let lower0 = broadcast(head + 8);
      let lower1 = lower0;
      let lower2 = lower0;
      let lower3 = lower0;
      let column = block + row;
      let at = head + 16;
      do {
        const forUpper = broadcast(at);
        const forLower = broadcast(at + 8);
        let y = load(column);
        upper0 = mulAdd(forUpper, y, upper0);
        lower0 = mulAdd(forLower, y, lower0);
        y = load(column + PAIR);
        upper1 = mulAdd(forUpper, y, upper1);
        lower1 = mulAdd(forLower, y, lower1);
        y = load(column + 2 * PAIR);
        upper2 = mulAdd(forUpper, y, upper2);
        lower2 = mulAdd(forLower, y, lower2);
        y = load(column + 3 * PAIR);
        upper3 = mulAdd(forUpper, y, upper3);
        lower3 = mulAdd(forLower, y, lower3);
        column += STRIP;
        at += 16;
      } while (at < tail);

      finish(upper0, lower0, column, tail, skewed, sheet + row);
      finish(upper1, lower1, column + PAIR, tail, skewed, sheet + row + PAIR);
      finish(upper2, lower2, column + 2 * PAIR, tail, skewed, sheet + row + 2 * PAIR);
      finish(upper3, lower3, column + 3 * PAIR, tail, skewed, sheet + row + 3 * PAIR);
    }
    head = tail + 24;
  }
}
