// The kernel's memory. Rows come in blocks of 128; inside a block each column is contiguous.
// Offsets are in bytes. ../kernel.ts is the other side of this layout.

export const BLOCK_ROWS: i32 = 128;
/** One double for each row of a block, or one float for each row of two blocks. */
export const STRIP: usize = 1024;
/** Two doubles, the width of a vector. */
export const PAIR: usize = 16;

// Each component has a sheet of strips, rewritten for every block.
/** d = (y − μ)'Ω⁻¹(y − μ). */
export const DISTANCE: usize = 0 * STRIP;
/** A = δ'Σ⁻¹(y − μ)/α. */
export const PROJECTION: usize = 1 * STRIP;
/** log(weight × density). */
export const LOG_DENSITY: usize = 2 * STRIP;
/** E[W | y], E[WT | y] and E[WT² | y]. */
export const E1: usize = 3 * STRIP;
export const E2: usize = 4 * STRIP;
export const E3: usize = 5 * STRIP;
/** The two expectations from which a family updates its tail parameters. */
export const TAIL1: usize = 6 * STRIP;
export const TAIL2: usize = 7 * STRIP;
/** Posterior probabilities of the active rows only, in the order of ACTIVE. */
export const POSTERIOR: usize = 8 * STRIP;
/** Offsets, as u32, of the rows whose posterior is above rounding. */
export const ACTIVE: usize = 9 * STRIP;
/** Their number. A vector that is stored at the end of a full list stops short of it. */
export const ACTIVE_COUNT: usize = 10 * STRIP + 32;
/** The odd cache line keeps the sheets of different components out of each other's cache sets. */
export const SHEET_BYTES: usize = 10 * STRIP + 64;

/** A component's parameters, as the host writes them; μ and the whitening matrix follow. */
export const LOG_CONSTANT: usize = 0;
export const ALPHA: usize = 8;
/** Four numbers whose meaning is the family's own. */
const FAMILY_CONSTANTS: usize = 16;
export const LOCATION: usize = 48;

export function familyConstant(parameters: usize, index: usize): f64 {
  return f64.load(parameters + FAMILY_CONSTANTS + 8 * index);
}

/** Columns are worked on in bands of four; the last band is padded with zero coefficients. */
export function bandCount(columns: i32): i32 {
  return (columns + 3) >> 2;
}
