// Two skew-normal terms: the bulk (W = 1) and the outliers (W = γ). The constants are γ and the
// outliers' log prior odds, log(ν/(1 − ν)) + (p/2)·log γ. TAIL1 is the outlier probability o.
// TAIL2 is o times an outlier's expected squared latent distance, d + (1 − √γA·R(√γA))/γ.

import { beginExp, beginLog, finishExp, finishLog } from '../elementary';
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
  TAIL2,
} from '../layout';
import { ARGUMENT, LOG_CDF, lookUp, SLOPE } from '../student';
import { accumulate, add, choose, div, load, max, mul, mulAdd, splat, store, sub } from '../vector';
import { storeShiftMoments } from './half-normal';

const LOG_BULK = memory.data(<i32>STRIP, 16);
const BULK_SLOPE = memory.data(<i32>STRIP, 16);
const IS_OUTLIER = memory.data(<i32>STRIP, 16);
/** The rarer term over the likelier. */
const RATIO = memory.data(<i32>STRIP, 16);

export function skewContaminated(parameters: usize, sheet: usize, table: usize): void {
  const constant = v128.load64_splat(parameters + LOG_CONSTANT);
  const m = splat(1 / f64.load(parameters + ALPHA));
  const gamma = splat(familyConstant(parameters, 0));
  const rootGamma = splat(Math.sqrt(familyConstant(parameters, 0)));
  const perGamma = splat(1 / familyConstant(parameters, 0));
  const logOdds = splat(familyConstant(parameters, 1));

  memory.copy(ARGUMENT, sheet + PROJECTION, STRIP);
  lookUp(table, Infinity);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    store(LOG_BULK + row, mulAdd(load(sheet + DISTANCE + row), splat(-0.5), load(LOG_CDF + row)));
    store(BULK_SLOPE + row, load(SLOPE + row));
    store(ARGUMENT + row, mul(rootGamma, load(ARGUMENT + row)));
  }
  lookUp(table, Infinity);

  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const scaledDistance = mul(gamma, load(sheet + DISTANCE + row));
    const logBulk = load(LOG_BULK + row);
    const logOutlier = mulAdd(scaledDistance, splat(-0.5), add(logOdds, load(LOG_CDF + row)));
    store(IS_OUTLIER + row, f64x2.gt(logOutlier, logBulk));
    store(sheet + LOG_DENSITY + row, add(constant, max(logBulk, logOutlier)));
    beginExp(row, f64x2.neg(f64x2.abs(sub(logOutlier, logBulk))));
  }
  for (let row: usize = 0; row < STRIP; row += PAIR) store(RATIO + row, finishExp(row));
  for (let row: usize = 0; row < STRIP; row += PAIR)
    beginLog(row, add(load(RATIO + row), splat(1)));
  for (let row: usize = 0; row < STRIP; row += PAIR)
    accumulate(sheet + LOG_DENSITY + row, finishLog(row));

  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const ratio = load(RATIO + row);
    const likelier = div(splat(1), add(ratio, splat(1)));
    const rarer = mul(ratio, likelier);
    const isOutlier = load(IS_OUTLIER + row);
    const outlier = choose(isOutlier, likelier, rarer);
    const bulk = choose(isOutlier, rarer, likelier);
    const slope = load(SLOPE + row);
    const tau = mulAdd(mul(outlier, rootGamma), slope, mul(bulk, load(BULK_SLOPE + row)));
    storeShiftMoments(sheet, row, m, mulAdd(outlier, gamma, bulk), tau);

    const shiftSpread = sub(splat(1), mul(load(ARGUMENT + row), slope));
    store(sheet + TAIL1 + row, outlier);
    store(
      sheet + TAIL2 + row,
      mul(outlier, mulAdd(shiftSpread, perGamma, load(sheet + DISTANCE + row))),
    );
  }
}
