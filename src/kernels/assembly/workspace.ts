// An instance holds one matrix, and the room for a mixture on it.

import { BLOCK_ROWS, bandCount, LOCATION, PAIR, SHEET_BYTES, STRIP } from './layout';
import { sumCount, WEIGHTED_STRIP } from './moments';
import { TABLE_BYTES } from './student-table';

export let columns = 0;
let data: usize = 0;
export let weighted: usize = 0;
/** Two blocks of rows, and the parameters, as floats. */
export let floatRows: usize = 0;
export let floatParameters: usize = 0;
export let tables: usize = 0;
export let step = 0;
export let skewed = false;
export let components = 0;
let capacity = 0;

export let parameters: usize = 0;
export let parameterBytes: usize = 0;
export let sheets: usize = 0;
/** The log-likelihood and ICL's charge, then each component's sums. */
export let sums: usize = 0;

/** Memory is never freed, so it is always zero when handed out. */
export function allocate(bytes: usize): usize {
  return (heap.alloc(bytes + 64) + 63) & ~63;
}

/** Returns where the host writes the blocks. A padded band may read three strips past the last. */
export function createMatrix(blocks: i32, columnCount: i32): usize {
  const bands = <usize>bandCount(columnCount);
  columns = columnCount;
  parameterBytes = LOCATION + 8 * (8 * bands * bands + 16 * bands);
  weighted = allocate(4 * bands * WEIGHTED_STRIP);
  floatRows = allocate(4 * bands * STRIP);
  data = allocate((<usize>blocks * <usize>columns + 3) * STRIP);
  return data;
}

/** Makes room for a mixture, whose parameters the host then writes. */
export function createMixture(stepIndex: i32, isSkewed: bool, componentCount: i32): void {
  step = stepIndex;
  skewed = isSkewed;
  components = componentCount;
  if (components > capacity) {
    capacity = components + (components >> 1) + 4;
    parameters = allocate(<usize>capacity * parameterBytes);
    floatParameters = allocate(<usize>capacity * parameterBytes);
    sheets = allocate(<usize>capacity * SHEET_BYTES);
    tables = allocate(<usize>capacity * TABLE_BYTES);
    sums = allocate((1 + <usize>capacity * sumCount(columns)) * PAIR);
  }
}

export function blockAt(row: i32): usize {
  return data + <usize>(row / BLOCK_ROWS) * <usize>columns * STRIP;
}

export function clearSums(): void {
  memory.fill(sums, 0, (1 + <usize>components * sumCount(columns)) * PAIR);
}
