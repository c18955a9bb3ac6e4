// Step 4 of a pass: a component's weighted moments of x = y − μ over its active rows.
//
// Its sums are pairs of doubles, which are added at the end of the pass. In order: Σz, Σz·e1,
// Σz·e2, Σz·e3, Σz·tail1, Σz·tail2; then Σz·e1·x and Σz·e2·x; then Σz·e1·xx' by rows, of which
// only the lower triangle is filled. Lengths are padded to whole bands.

import { bandCount, E1, E2, E3, PAIR, POSTERIOR, STRIP, TAIL1, TAIL2 } from './layout';
import { activeCount, isDense, loadActive } from './posterior';
import {
  add,
  addToTotal,
  broadcast,
  LANES,
  load,
  mul,
  mulAdd,
  splat,
  sqrt,
  store,
  sub,
  WIDTH,
} from './vector';

/** √(z·e1) and z·e2 of the active rows. */
const ROOT_WEIGHT = memory.data(<i32>STRIP, 16);
const SHIFT_WEIGHT = memory.data(<i32>STRIP, 16);

/** Weighted columns lie this far apart; the odd cache line spreads them over the cache sets. */
export const WEIGHTED_STRIP: usize = STRIP + 64;

export function sumCount(columns: i32): usize {
  const width = <usize>bandCount(columns) * 4;
  return 6 + 2 * width + width * width;
}

/** Adds the six scalar sums, and fills ROOT_WEIGHT and SHIFT_WEIGHT. */
function addWeights(sheet: usize, count: usize, normal: bool, sums: usize): void {
  const dense = isDense(count);
  let n = splat(0);
  let s1 = n;
  let s2 = n;
  let s3 = n;
  let tail1 = n;
  let tail2 = n;
  for (let i: usize = 0; i < count; i += LANES) {
    const z = load(sheet + POSTERIOR + WIDTH * i);
    let weight = z;
    if (!normal) {
      const shiftWeight = mul(z, loadActive(sheet + E2, sheet, i, dense));
      weight = mul(z, loadActive(sheet + E1, sheet, i, dense));
      s2 = add(s2, shiftWeight);
      s3 = mulAdd(z, loadActive(sheet + E3, sheet, i, dense), s3);
      tail1 = mulAdd(z, loadActive(sheet + TAIL1, sheet, i, dense), tail1);
      tail2 = mulAdd(z, loadActive(sheet + TAIL2, sheet, i, dense), tail2);
      store(SHIFT_WEIGHT + WIDTH * i, shiftWeight);
    }
    n = add(n, z);
    s1 = add(s1, weight);
    store(ROOT_WEIGHT + WIDTH * i, sqrt(weight));
  }
  addToSum(sums, n);
  addToSum(sums + PAIR, s1);
  addToSum(sums + 2 * PAIR, s2);
  addToSum(sums + 3 * PAIR, s3);
  addToSum(sums + 4 * PAIR, tail1);
  addToSum(sums + 5 * PAIR, tail2);
}

/** Writes √(z·e1)·x for two columns, and adds their first moments. */
function weighTwoColumns(
  column: usize,
  location: usize,
  sheet: usize,
  count: usize,
  dense: bool,
  skewed: bool,
  weighted: usize,
  sumsA: usize,
  sumsB: usize,
): void {
  const centre0 = broadcast(location);
  const centre1 = broadcast(location + 8);
  let a0 = splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  for (let i: usize = 0; i < count; i += LANES) {
    const x0 = sub(loadActive(column, sheet, i, dense), centre0);
    const x1 = sub(loadActive(column + STRIP, sheet, i, dense), centre1);
    const root = load(ROOT_WEIGHT + WIDTH * i);
    const weighted0 = mul(root, x0);
    const weighted1 = mul(root, x1);
    store(weighted + WIDTH * i, weighted0);
    store(weighted + WEIGHTED_STRIP + WIDTH * i, weighted1);
    a0 = mulAdd(root, weighted0, a0);
    a1 = mulAdd(root, weighted1, a1);
    if (skewed) {
      const shiftWeight = load(SHIFT_WEIGHT + WIDTH * i);
      b0 = mulAdd(shiftWeight, x0, b0);
      b1 = mulAdd(shiftWeight, x1, b1);
    }
  }
  addToSum(sumsA, a0);
  addToSum(sumsA + PAIR, a1);
  addToSum(sumsB, b0);
  addToSum(sumsB + PAIR, b1);
}

function weighColumns(
  block: usize,
  columns: i32,
  location: usize,
  sheet: usize,
  dense: bool,
  skewed: bool,
  weighted: usize,
  firstMoments: usize,
): void {
  const count = activeCount(sheet);
  const sumsRow = <usize>bandCount(columns) * 4 * PAIR;
  for (let j: usize = 0; j < <usize>columns; j += 2) {
    const sumsA = firstMoments + j * PAIR;
    const target = weighted + j * WEIGHTED_STRIP;
    weighTwoColumns(
      block + j * STRIP,
      location + 8 * j,
      sheet,
      count,
      dense,
      skewed,
      target,
      sumsA,
      sumsA + sumsRow,
    );
  }
}

/** The ten products within one band of four weighted columns. */
function addTriangle(band: usize, bytes: usize, sums: usize, sumsRow: usize): void {
  let c00 = splat(0);
  let c10 = c00;
  let c11 = c00;
  let c20 = c00;
  let c21 = c00;
  let c22 = c00;
  let c30 = c00;
  let c31 = c00;
  let c32 = c00;
  let c33 = c00;
  for (let at = band; at < band + bytes; at += PAIR) {
    const x0 = load(at);
    const x1 = load(at + WEIGHTED_STRIP);
    c00 = mulAdd(x0, x0, c00);
    c10 = mulAdd(x1, x0, c10);
    c11 = mulAdd(x1, x1, c11);
    const x2 = load(at + 2 * WEIGHTED_STRIP);
    c20 = mulAdd(x2, x0, c20);
    c21 = mulAdd(x2, x1, c21);
    c22 = mulAdd(x2, x2, c22);
    const x3 = load(at + 3 * WEIGHTED_STRIP);
    c30 = mulAdd(x3, x0, c30);
    c31 = mulAdd(x3, x1, c31);
    c32 = mulAdd(x3, x2, c32);
    c33 = mulAdd(x3, x3, c33);
  }
  addToSum(sums, c00);
  addToSums(sums + sumsRow, c10, c11);
  addToSums(sums + 2 * sumsRow, c20, c21);
  addToSum(sums + 2 * sumsRow + 2 * PAIR, c22);
  addToSums(sums + 3 * sumsRow, c30, c31);
  addToSums(sums + 3 * sumsRow + 2 * PAIR, c32, c33);
}

/** The eight products of a band with two earlier columns. */
function addRectangle(
  band: usize,
  earlier: usize,
  bytes: usize,
  sums: usize,
  sumsRow: usize,
): void {
  let c00 = splat(0);
  let c01 = c00;
  let c10 = c00;
  let c11 = c00;
  let c20 = c00;
  let c21 = c00;
  let c30 = c00;
  let c31 = c00;
  for (let row: usize = 0; row < bytes; row += PAIR) {
    const y0 = load(earlier + row);
    const y1 = load(earlier + WEIGHTED_STRIP + row);
    let x = load(band + row);
    c00 = mulAdd(x, y0, c00);
    c01 = mulAdd(x, y1, c01);
    x = load(band + WEIGHTED_STRIP + row);
    c10 = mulAdd(x, y0, c10);
    c11 = mulAdd(x, y1, c11);
    x = load(band + 2 * WEIGHTED_STRIP + row);
    c20 = mulAdd(x, y0, c20);
    c21 = mulAdd(x, y1, c21);
    x = load(band + 3 * WEIGHTED_STRIP + row);
    c30 = mulAdd(x, y0, c30);
    c31 = mulAdd(x, y1, c31);
  }
  addToSums(sums, c00, c01);
  addToSums(sums + sumsRow, c10, c11);
  addToSums(sums + 2 * sumsRow, c20, c21);
  addToSums(sums + 3 * sumsRow, c30, c31);
}

function addToSum(address: usize, value: v128): void {
  store(address, addToTotal(load(address), value));
}

function addToSums(address: usize, left: v128, right: v128): void {
  addToSum(address, left);
  addToSum(address + PAIR, right);
}

/** `weighted` is room for the padded columns; `normal` says that e1 = 1 and nothing else is needed. */
export function addMoments(
  block: usize,
  columns: i32,
  location: usize,
  sheet: usize,
  normal: bool,
  skewed: bool,
  weighted: usize,
  sums: usize,
): void {
  const count = activeCount(sheet);
  if (count === 0) return;
  addWeights(sheet, count, normal, sums);

  const width = <usize>bandCount(columns) * 4;
  const sumsRow = width * PAIR;
  const firstMoments = sums + 6 * PAIR;
  // With the two flags as constants, the compiler makes a loop without branches for each case.
  if (isDense(count)) {
    if (skewed) weighColumns(block, columns, location, sheet, true, true, weighted, firstMoments);
    else weighColumns(block, columns, location, sheet, true, false, weighted, firstMoments);
  } else if (skewed)
    weighColumns(block, columns, location, sheet, false, true, weighted, firstMoments);
  else weighColumns(block, columns, location, sheet, false, false, weighted, firstMoments);

  for (let i: usize = 0; i < width; i += 4) {
    const band = weighted + i * WEIGHTED_STRIP;
    const bandSums = firstMoments + (2 + i) * sumsRow;
    for (let j: usize = 0; j < i; j += 2) {
      addRectangle(
        band,
        weighted + j * WEIGHTED_STRIP,
        WIDTH * count,
        bandSums + j * PAIR,
        sumsRow,
      );
    }
    addTriangle(band, WIDTH * count, bandSums + i * PAIR, sumsRow);
  }
}
