// The t step, then its skewing. With s = k/(ν + d), x = A√s and H = ∂log F_k(x)/∂x:
//
//   log f += log F_k(x)      τ = √s·H      e1 = s(1 + xH/k)      E[log W] += xH/k + 2·∂log F_k(x)/∂k
//
// TAIL2 keeps the symmetric E[log W] − e1, which is what the approximate update of ν uses.

import { ALPHA, E1, familyConstant, LOG_DENSITY, PAIR, PROJECTION, STRIP, TAIL1 } from '../layout';
import { ARGUMENT, DEGREES_SLOPE, LOG_CDF, lookUp, SLOPE } from '../student';
import { accumulate, load, max, mul, mulAdd, splat, sqrt, store } from '../vector';
import { storeShiftMoments } from './half-normal';
import { t } from './t';

const ROOT = memory.data(<i32>STRIP, 16);

export function skewT(parameters: usize, sheet: usize, table: usize): void {
  t(parameters, sheet, table);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const root = sqrt(load(sheet + E1 + row));
    store(ROOT + row, root);
    store(ARGUMENT + row, mul(root, load(sheet + PROJECTION + row)));
  }

  const k = familyConstant(parameters, 1);
  lookUp(table, k);

  const m = splat(1 / f64.load(parameters + ALPHA));
  const perK = splat(1 / k);
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const slope = load(SLOPE + row);
    const tilt = mul(mul(load(ARGUMENT + row), slope), perK);
    const s = load(sheet + E1 + row);
    accumulate(sheet + LOG_DENSITY + row, load(LOG_CDF + row));
    accumulate(sheet + TAIL1 + row, mulAdd(load(DEGREES_SLOPE + row), splat(2), tilt));
    storeShiftMoments(
      sheet,
      row,
      m,
      max(mulAdd(s, tilt, s), splat(0)),
      mul(load(ROOT + row), slope),
    );
  }
}
