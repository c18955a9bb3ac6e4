/** The rows on which groups are found and described: a random sample, standardised, with no cell missing. */
import type { Dataset } from '../../data/table.ts';
import { transposed } from '../../numerics/matrix.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { clamp, type Vector, vectorOf } from '../../numerics/vector.ts';
import { createFrame, type Frame, standardised } from '../rows/standardise.ts';
import { roundingVariance } from './find/search-space.ts';

/** A missing cell is filled from the nearest of so many rows. */
const DONORS = 500;
/** In spreads. One wild cell must not decide which row is nearest. */
const WIDEST_GAP = 4;

export interface WorkingSample {
  names: string[];
  frame: Frame;
  /** In random order, so that the first of them are a random sample too. */
  rows: Vector[];
  /** By column, the least variance that a component may have. */
  floors: Vector;
}

function meanSquaredGap(a: Vector, b: Vector): number {
  let total = 0;
  let shared = 0;
  for (let j = 0; j < a.length; j++) {
    const gap = clamp(a[j] - b[j], -WIDEST_GAP, WIDEST_GAP);
    if (Number.isNaN(gap)) continue;
    total += gap * gap;
    shared++;
  }
  return shared > 0 ? total / shared : WIDEST_GAP ** 2;
}

/** A neighbour's value keeps a row in its group, and the group's spread, as a column's mean would not. */
function filledFromNeighbours(rows: Vector[]): Vector[] {
  const donors = rows.slice(0, DONORS);
  return rows.map((row) => {
    if (!row.includes(Number.NaN)) return row;
    const nearestFirst = donors
      .map((donor) => ({ donor, gap: meanSquaredGap(row, donor) }))
      .sort((a, b) => a.gap - b.gap);
    // Zero is the column's median.
    const filling = (j: number) =>
      nearestFirst.find(({ donor }) => !Number.isNaN(donor[j]))?.donor[j] ?? 0;
    return row.map((value, j) => (Number.isNaN(value) ? filling(j) : value));
  });
}

/** At most `most` of the `usable` rows. */
export function workingSample(
  data: Dataset,
  usable: Uint32Array,
  most: number,
  seed: number,
): WorkingSample {
  const sampled = sampleIndices(usable.length, most, createRandom(seed)).map((i) => usable[i]);
  return workingRows(data, sampled);
}

/** These very rows, in their order. */
export function workingRows(data: Dataset, sampled: Uint32Array): WorkingSample {
  const frame = createFrame(data, sampled, false);
  const columns = data.columns.map((column, j) =>
    vectorOf(standardised(column, sampled, frame.columns[j], false)),
  );
  const floors = columns.map((column, j) =>
    Math.max(frame.columns[j].collapse, 1e-8, roundingVariance(column.filter(Number.isFinite))),
  );
  return { names: data.names, frame, rows: filledFromNeighbours(transposed(columns)), floors };
}
