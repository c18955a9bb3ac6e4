// log f = constant − d/2, and e1 = 1.

import { DISTANCE, E1, LOG_CONSTANT, LOG_DENSITY, PAIR, STRIP } from '../layout';
import { load, mulAdd, splat, store } from '../vector';

export function normal(parameters: usize, sheet: usize, _table: usize): void {
  const constant = splat(f64.load(parameters + LOG_CONSTANT));
  for (let row: usize = 0; row < STRIP; row += PAIR) {
    store(sheet + LOG_DENSITY + row, mulAdd(load(sheet + DISTANCE + row), splat(-0.5), constant));
    store(sheet + E1 + row, splat(1));
  }
}
