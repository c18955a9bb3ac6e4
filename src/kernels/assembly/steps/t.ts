// With k = ν + p: log f = constant − (k/2)·log(1 + d/ν), e1 = k/(ν + d), and
// E[log W] = ψ(k/2) − log(ν/2) − log(1 + d/ν). The constants are ν, k and ψ(k/2) − log(ν/2).
// TAIL1 is E[log W] and TAIL2 is E[log W] − e1.

import { beginLog, finishLog } from '../elementary';
import {
  DISTANCE,
  E1,
  familyConstant,
  LOG_CONSTANT,
  LOG_DENSITY,
  PAIR,
  STRIP,
  TAIL1,
  TAIL2,
} from '../layout';
import { add, div, load, mulAdd, splat, store, sub } from '../vector';

export function t(parameters: usize, sheet: usize, _table: usize): void {
  const constant = splat(f64.load(parameters + LOG_CONSTANT));
  const nu = splat(familyConstant(parameters, 0));
  const k = splat(familyConstant(parameters, 1));
  const power = splat(-familyConstant(parameters, 1) / 2);
  const logShape = splat(familyConstant(parameters, 2));
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const spread = add(nu, load(sheet + DISTANCE + row));
    beginLog(row, div(spread, nu));
    store(sheet + E1 + row, div(k, spread));
  }
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const logSpread = finishLog(row);
    const logW = sub(logShape, logSpread);
    store(sheet + LOG_DENSITY + row, mulAdd(power, logSpread, constant));
    store(sheet + TAIL1 + row, logW);
    store(sheet + TAIL2 + row, sub(logW, load(sheet + E1 + row)));
  }
}
