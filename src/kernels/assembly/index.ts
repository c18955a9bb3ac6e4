// The fused EM pass.

import { drawLabels, drawShifts } from './draw';
import { BLOCK_ROWS, bandCount, LOCATION, PAIR, SHEET_BYTES } from './layout';
import { addMoments, sumCount } from './moments';
import { findPosteriors } from './posterior';
import { hyperbolicSkewT } from './steps/hyperbolic-skew-t';
import { normal } from './steps/normal';
import { plain } from './steps/plain';
import { skewContaminated } from './steps/skew-contaminated';
import { skewLaplace } from './steps/skew-laplace';
import { skewNormal } from './steps/skew-normal';
import { skewSlash } from './steps/skew-slash';
import { skewT } from './steps/skew-t';
import { t } from './steps/t';
import { TABLE_BYTES } from './student-table';
import { add, splat, store } from './vector';
import { whiten } from './whiten';
import {
  blockAt,
  clearSums,
  columns,
  components,
  parameterBytes,
  parameters,
  sheets,
  skewed,
  step,
  sums,
  tables,
  weighted,
} from './workspace';

export { diagonalPass } from './diagonal';
export { seedDraws } from './draw';
export { SHEET_BYTES } from './layout';
export { singlePass } from './single/pass';
export {
  allocate,
  createMatrix,
  createMixture,
  parameterBytes,
  parameters,
  sheets,
  sums,
} from './workspace';

/** Step 2 of a pass, the family's own, in the order of KERNEL_STEPS in ../kernel.ts. */
const STEPS: StaticArray<(parameters: usize, sheet: usize, table: usize) => void> = [
  normal,
  t,
  skewNormal,
  skewT,
  skewSlash,
  skewContaminated,
  skewLaplace,
  hyperbolicSkewT,
  plain,
];

/** Steps 1 to 3 for the block that begins at `row`, of which only rows below `end` count. */
function expect(row: i32, end: i32): v128 {
  const locationBytes = <usize>bandCount(columns) * 32;
  const familyStep = STEPS[step];
  for (let g: usize = 0; g < <usize>components; g++) {
    const own = parameters + g * parameterBytes;
    const sheet = sheets + g * SHEET_BYTES;
    whiten(blockAt(row), columns, own + LOCATION + locationBytes, skewed, sheet);
    familyStep(own, sheet, tables + g * TABLE_BYTES);
  }
  return findPosteriors(sheets, components, min(BLOCK_ROWS, end - row));
}

/** Leaves one block's E-step in the sheets, for the host to read. */
export function describeBlock(row: i32, end: i32): void {
  expect(row, end);
}

/** Step 4 for the block that begins at `row`. */
function addBlock(row: i32): void {
  const componentSums = sumCount(columns) * PAIR;
  for (let g: usize = 0; g < <usize>components; g++) {
    const location = parameters + g * parameterBytes + LOCATION;
    const sheet = sheets + g * SHEET_BYTES;
    const own = sums + PAIR + g * componentSums;
    addMoments(blockAt(row), columns, location, sheet, step === 0, skewed, weighted, own);
  }
}

/** Leaves in `sums` the statistics of every `stride`th block, from the one at row `from` to row `end`. */
export function pass(from: i32, end: i32, stride: i32): void {
  clearSums();
  let totals = splat(0);
  for (let row = from; row < end; row += stride * BLOCK_ROWS) {
    totals = add(totals, expect(row, end));
    addBlock(row);
  }
  store(sums, totals);
}

/** As `pass`, for skew-normals, with draws in place of expectations. `labels` has a byte for each row. */
export function drawPass(from: i32, end: i32, labels: usize, relabel: bool): void {
  clearSums();
  let totals = splat(0);
  for (let row = from; row < end; row += BLOCK_ROWS) {
    totals = add(totals, expect(row, end));
    const rows = min(BLOCK_ROWS, end - row);
    const own = labels + <usize>(row - from);
    if (relabel) drawLabels(sheets, components, rows, own);
    drawShifts(sheets, components, rows, own, parameters, parameterBytes);
    addBlock(row);
  }
  store(sums, totals);
}
