// With D = d + A²: log f = constant − α(√D − A), e1 = α/√D, e2 = 1 and e3 = √D/α + 1/α².
// The family's constant is the least √D used in e1, which is infinite at the location.

import {
  ALPHA,
  DISTANCE,
  E1,
  E2,
  E3,
  familyConstant,
  LOG_CONSTANT,
  LOG_DENSITY,
  PAIR,
  PROJECTION,
  STRIP,
} from '../layout';
import { add, choose, div, load, max, mul, mulAdd, splat, sqrt, store, sub } from '../vector';

export function skewLaplace(parameters: usize, sheet: usize, _table: usize): void {
  const constant = v128.load64_splat(parameters + LOG_CONSTANT);
  const alpha = v128.load64_splat(parameters + ALPHA);
  const m = div(splat(1), alpha);
  const leastRoot = splat(familyConstant(parameters, 0));
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    const d = load(sheet + DISTANCE + row);
    const a = load(sheet + PROJECTION + row);
    const root = sqrt(mulAdd(a, a, d));
    // √D − A cancels for positive A, where it equals d/(√D + A).
    const gap = choose(f64x2.gt(a, splat(0)), div(d, add(root, a)), sub(root, a));
    store(sheet + LOG_DENSITY + row, sub(constant, mul(alpha, gap)));
    store(sheet + E1 + row, div(alpha, max(root, leastRoot)));
    store(sheet + E2 + row, splat(1));
    store(sheet + E3 + row, mul(m, add(root, m)));
  }
}
