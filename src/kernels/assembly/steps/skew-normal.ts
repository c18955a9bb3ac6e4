// log f = constant − d/2 + log Φ(A), e1 = 1 and τ = φ(A)/Φ(A).

import { ALPHA, DISTANCE, LOG_CONSTANT, LOG_DENSITY, PAIR, PROJECTION, STRIP } from '../layout';
import { ARGUMENT, LOG_CDF, lookUp, SLOPE } from '../student';
import { add, load, mulAdd, splat, store } from '../vector';
import { storeShiftMoments } from './half-normal';

export function skewNormal(parameters: usize, sheet: usize, table: usize): void {
  const constant = splat(f64.load(parameters + LOG_CONSTANT));
  const m = splat(1 / f64.load(parameters + ALPHA));
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    store(ARGUMENT + row, load(sheet + PROJECTION + row));
  }
  lookUp(table, Infinity);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const symmetric = mulAdd(load(sheet + DISTANCE + row), splat(-0.5), constant);
    store(sheet + LOG_DENSITY + row, add(symmetric, load(LOG_CDF + row)));
    storeShiftMoments(sheet, row, m, splat(1), load(SLOPE + row));
  }
}
