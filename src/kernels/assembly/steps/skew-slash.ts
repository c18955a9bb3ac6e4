// log f = constant + log I(a), where I(a) = ∫₀¹ w^(a−1)·e^(−wx)·Φ(A√w) dw, x = d/2, a = ν + p/2.
// The constants are a, lnΓ(a) and ψ(a). TAIL1 is E[log W] = ∂log I/∂a.
//
// Write N for that integral at −|A|, and S for it without Φ. Then I = N if A ≤ 0, or else S − N,
// which cannot cancel since N ≤ S/2. Far from the component the integrands vanish before w = 1, so
// S is a gamma function and N is S times a Student distribution function. Nearer in, integration
// by parts gives recurrences of positive terms, run downwards in a. With y = x + A²/2:
//
//   a·S(a) = e^(−x) + x·S(a + 1)            G(a) is S(a + ½) with y for x
//   a·N(a) = e^(−x)·Φ(−|A|) + x·N(a + 1) + |A|·G(a)/(2√(2π))

import { beginExp, beginLog, finishExp, finishLog, log } from '../elementary';
import {
  ALPHA,
  DISTANCE,
  familyConstant,
  LOG_CONSTANT,
  LOG_DENSITY,
  PAIR,
  PROJECTION,
  STRIP,
  TAIL1,
} from '../layout';
import { ARGUMENT, DEGREES_SLOPE, LOG_CDF, lookUp, SLOPE } from '../student';
import { TABLE_BYTES } from '../student-table';
import {
  add,
  choose,
  div,
  first,
  gather,
  load,
  max,
  mul,
  mulAdd,
  scatter,
  secondOfEach,
  splat,
  sqrt,
  store,
  sub,
} from '../vector';
import { storeShiftMoments } from './half-normal';

const NORMAL_PEAK: f64 = 0.3989422804014327;

// For each of N and S: its log, and the E[W] and E[log W] that it implies; for N also τ.
const LOG: usize = 0;
const MEAN: usize = STRIP;
const LOG_MEAN: usize = 2 * STRIP;
const TAU: usize = 3 * STRIP;
const NEGATIVE = memory.data(4 * <i32>STRIP, 16);
const SYMMETRIC = memory.data(3 * <i32>STRIP, 16);

const X = memory.data(<i32>STRIP, 16);
/** S is needed only where A > 0. */
const X_IF_POSITIVE = memory.data(<i32>STRIP, 16);
const Y = memory.data(<i32>STRIP, 16);
/** N/S. */
const RATIO = memory.data(<i32>STRIP, 16);
const NEAR_ROWS = memory.data(<i32>STRIP, 16);
/** Room for the terms at a = 200, the most that the limits on ν and on columns allow. */
const RECIPROCALS = memory.data(256 * <i32>PAIR, 16);
const NORMAL_TABLE = heap.alloc(TABLE_BYTES);

/** Beyond this x, less than 10⁻⁹ of a Gamma(a + 1) integrand lies past w = 1. */
function nearLimit(a: f64): f64 {
  return a + 6 * Math.sqrt(a) + 16;
}

/** How far above a the recurrences start, so that the terms left out are below 10⁻⁹. */
function termCount(a: f64, x: v128): i32 {
  const largest = first(max(x, secondOfEach(x, x)));
  const pastPeak = 6 * Math.sqrt(largest) + 7;
  if (largest >= a) return <i32>(largest - a + pastPeak);
  const geometric = (21 * (a + largest)) / (2 * (a - largest)) + 1;
  return <i32>Math.min(geometric, pastPeak);
}

/** Lists the rows whose value is below `limit`, and repeats the last to fill a group of four. */
function listNear(values: usize, limit: f64): usize {
  let end = NEAR_ROWS;
  for (let row: usize = 0; row < STRIP; row += 8) {
    i32.store(end, <i32>row);
    end += 4 * <usize>(f64.load(values + row) < limit);
  }
  if (end > NEAR_ROWS) v128.store(end, v128.load32_splat(end - 4));
  return end;
}

/** 1/(a + j) and 1/(a + j + ½), for as many terms as any near row takes. */
function tabulateReciprocals(a: f64): void {
  const terms = termCount(a, splat(nearLimit(a)));
  for (let j = 0; j <= terms; j++) {
    store(RECIPROCALS + <usize>j * PAIR, div(splat(1), f64x2(a + j, a + j + 0.5)));
  }
}

function farForms(parameters: usize, sheet: usize, table: usize): void {
  const a = familyConstant(parameters, 0);
  const logGamma = splat(familyConstant(parameters, 1));
  const digamma = splat(familyConstant(parameters, 2));
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const projection = load(sheet + PROJECTION + row);
    const x = max(mul(load(sheet + DISTANCE + row), splat(0.5)), splat(1e-30));
    beginLog(row, x);
    store(SYMMETRIC + MEAN + row, div(splat(a), x));
    store(X + row, x);
    store(X_IF_POSITIVE + row, choose(f64x2.gt(projection, splat(0)), x, splat(Infinity)));
    store(Y + row, mulAdd(mul(projection, projection), splat(0.5), x));
  }
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const logX = finishLog(row);
    const root = sqrt(load(SYMMETRIC + MEAN + row));
    store(SYMMETRIC + LOG + row, mulAdd(splat(-a), logX, logGamma));
    store(SYMMETRIC + LOG_MEAN + row, sub(digamma, logX));
    store(NEGATIVE + TAU + row, root);
    store(ARGUMENT + row, mul(f64x2.neg(f64x2.abs(load(sheet + PROJECTION + row))), root));
  }

  lookUp(table, 2 * a);
  const perK = splat(0.5 / a);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const slope = load(SLOPE + row);
    const tilt = mul(mul(load(ARGUMENT + row), slope), perK);
    const mean = load(SYMMETRIC + MEAN + row);
    const logMeanShift = mulAdd(load(DEGREES_SLOPE + row), splat(2), tilt);
    store(NEGATIVE + LOG + row, add(load(SYMMETRIC + LOG + row), load(LOG_CDF + row)));
    store(NEGATIVE + MEAN + row, max(mulAdd(mean, tilt, mean), splat(0)));
    store(NEGATIVE + LOG_MEAN + row, add(load(SYMMETRIC + LOG_MEAN + row), logMeanShift));
    store(NEGATIVE + TAU + row, mul(load(NEGATIVE + TAU + row), slope));
  }
}

function storeSymmetric(rows: usize, x: v128, s: v128, above: v128, slope: v128): void {
  const rowA = <usize>i32.load(rows);
  const rowB = <usize>i32.load(rows + 4);
  scatter(SYMMETRIC + LOG, rowA, rowB, sub(log(s), x));
  scatter(SYMMETRIC + MEAN, rowA, rowB, div(above, s));
  scatter(SYMMETRIC + LOG_MEAN, rowA, rowB, div(slope, s));
}

/** S for the near rows, four at a time. The recurrence carries eˣ·S and its slope in a. */
function nearSymmetric(a: f64): void {
  const end = listNear(X_IF_POSITIVE, nearLimit(a));
  for (let at = NEAR_ROWS; at < end; at += 16) {
    const x0 = gather(X, <usize>i32.load(at), <usize>i32.load(at + 4));
    const x1 = gather(X, <usize>i32.load(at + 8), <usize>i32.load(at + 12));
    let s0 = splat(0);
    let s1 = s0;
    let above0 = s0;
    let above1 = s0;
    let slope0 = s0;
    let slope1 = s0;
    for (let term = termCount(a, max(x0, x1)); term >= 0; term--) {
      const per = v128.load64_splat(RECIPROCALS + <usize>term * PAIR);
      const ratio0 = mul(x0, per);
      const ratio1 = mul(x1, per);
      above0 = s0;
      above1 = s1;
      s0 = mulAdd(ratio0, s0, per);
      s1 = mulAdd(ratio1, s1, per);
      slope0 = sub(mul(ratio0, slope0), mul(s0, per));
      slope1 = sub(mul(ratio1, slope1), mul(s1, per));
    }
    storeSymmetric(at, x0, s0, above0, slope0);
    storeSymmetric(at + 8, x1, s1, above1, slope1);
  }
}

/** N for the near rows. The recurrence carries e^y·N and e^y·G, and their slopes in a. */
function nearNegative(a: f64, sheet: usize): void {
  const end = listNear(Y, nearLimit(a));
  if (end === NEAR_ROWS) return;
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    store(ARGUMENT + row, f64x2.neg(f64x2.abs(load(sheet + PROJECTION + row))));
  }
  lookUp(NORMAL_TABLE, Infinity);

  for (let at = NEAR_ROWS; at < end; at += 8) {
    const rowA = <usize>i32.load(at);
    const rowB = <usize>i32.load(at + 4);
    const x = gather(X, rowA, rowB);
    const y = gather(Y, rowA, rowB);
    const edge = div(splat(NORMAL_PEAK), gather(SLOPE, rowA, rowB));
    const pull = mul(gather(ARGUMENT, rowA, rowB), splat(-NORMAL_PEAK / 2));
    let n = splat(0);
    let above = n;
    let slope = n;
    let g = n;
    let gSlope = n;
    for (let term = termCount(a, y); term >= 0; term--) {
      const per = v128.load64_splat(RECIPROCALS + <usize>term * PAIR);
      const perHalfUp = v128.load64_splat(RECIPROCALS + <usize>term * PAIR + 8);
      const ratioY = mul(y, perHalfUp);
      const ratioX = mul(x, per);
      g = mulAdd(ratioY, g, perHalfUp);
      gSlope = sub(mul(ratioY, gSlope), mul(g, perHalfUp));
      above = n;
      n = mulAdd(ratioX, n, mul(mulAdd(pull, g, edge), per));
      slope = mulAdd(ratioX, slope, mul(sub(mul(pull, gSlope), n), per));
    }
    const perN = div(splat(1), n);
    scatter(NEGATIVE + LOG, rowA, rowB, sub(log(n), y));
    scatter(NEGATIVE + MEAN, rowA, rowB, mul(above, perN));
    scatter(NEGATIVE + LOG_MEAN, rowA, rowB, mul(slope, perN));
    scatter(NEGATIVE + TAU, rowA, rowB, mul(mul(g, splat(NORMAL_PEAK)), perN));
  }
}

export function skewSlash(parameters: usize, sheet: usize, table: usize): void {
  farForms(parameters, sheet, table);
  tabulateReciprocals(familyConstant(parameters, 0));
  nearSymmetric(familyConstant(parameters, 0));
  nearNegative(familyConstant(parameters, 0), sheet);

  const constant = v128.load64_splat(parameters + LOG_CONSTANT);
  const m = splat(1 / f64.load(parameters + ALPHA));
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    beginExp(row, sub(load(NEGATIVE + LOG + row), load(SYMMETRIC + LOG + row)));
  }
  for (let row: usize = 0; row < STRIP; row += PAIR) store(RATIO + row, finishExp(row));
  for (let row: usize = 0; row < STRIP; row += PAIR)
    beginLog(row, sub(splat(1), load(RATIO + row)));
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const positive = f64x2.gt(load(sheet + PROJECTION + row), splat(0));
    const logDifference = add(load(SYMMETRIC + LOG + row), finishLog(row));
    store(
      sheet + LOG_DENSITY + row,
      add(constant, choose(positive, logDifference, load(NEGATIVE + LOG + row))),
    );
  }

  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const positive = f64x2.gt(load(sheet + PROJECTION + row), splat(0));
    const ratio = load(RATIO + row);
    const rest = sub(splat(1), ratio);
    // An expectation under I is that under S times S/I, plus that under N times ±N/I.
    const shareS = v128.and(positive, div(splat(1), rest));
    const shareN = choose(positive, f64x2.neg(mul(ratio, shareS)), splat(1));
    const e1 = mulAdd(
      shareS,
      load(SYMMETRIC + MEAN + row),
      mul(shareN, load(NEGATIVE + MEAN + row)),
    );
    const logWOfN = mul(shareN, load(NEGATIVE + LOG_MEAN + row));
    store(sheet + TAIL1 + row, mulAdd(shareS, load(SYMMETRIC + LOG_MEAN + row), logWOfN));
    storeShiftMoments(sheet, row, m, e1, mul(f64x2.abs(shareN), load(NEGATIVE + TAU + row)));
  }
}
