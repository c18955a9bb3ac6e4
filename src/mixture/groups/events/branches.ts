/**
 * Cells are round, but a population's markers rise and fall together, as with the size of its cells. So
 * neighbouring cells are joined into branches, whose borders are drawn afresh by linear discriminant analysis.
 */

import { DiagonalKernel, emptyTally } from '../../../kernels/diagonal-kernel.ts';
import { log } from '../../../numerics/elementary.ts';
import {
  added,
  applied,
  diagonalMatrix,
  diagonalOf,
  inverted,
  type Matrix,
  scaled,
} from '../../../numerics/matrix.ts';
import { evenRows } from '../../../numerics/statistics.ts';
import { dot, plus, tabulate, times, type Vector } from '../../../numerics/vector.ts';
import { groupRows } from '../../search/partitions.ts';
import { pooledSquares, scattersOf, towardsDiagonal } from '../find/scatters.ts';
import { joinedSums, pooledVariances } from '../merge.ts';
import { type Cells, HELD_EVENTS, type Layout, takenCells } from './cells.ts';
import type { EventSpace } from './event-space.ts';

const COVARIANCE_EVENTS = 4000;
/** The correlations are shrunk by this share, so that twin channels leave Σ invertible. */
const SHRINKAGE = 0.3;
/** This share of the variance within cells is added, for a channel that is constant in each branch. */
const RIDGE = 0.05;
/** Branches under this share of the mean size stay put, since k-means would draw them into their neighbours. */
const LEAST_MOVED = 0.25;

export interface Branch {
  size: number;
  mean: Vector;
}

/** Makes evenly spaced events the kernel's first rows, and gives their places. */
function loadSpaced(space: EventSpace, kernel: DiagonalKernel, events: Uint32Array, most: number) {
  const places = evenRows(events.length, most);
  space.load(
    kernel,
    places.map((place) => events[place]),
  );
  return places;
}

/** Of the kernel's first rows, within the branches that are their `homes`. */
function sharedCovariance(kernel: DiagonalKernel, homes: number[]): Matrix {
  return scaled(pooledSquares(scattersOf(kernel.firstRows(homes.length), homes)), 1 / homes.length);
}

/** A step of k-means on the kernel's first `rows`, which stand for so many `events`. */
function settled(kernel: DiagonalKernel, rows: number, events: number, branches: Branch[]) {
  kernel.setCells(
    branches.map(({ mean }) => mean),
    tabulate(kernel.columns, () => 1),
  );
  const { sums } = kernel.pass(rows, false, emptyTally(branches.length, kernel.columns));
  return branches.map((old, k) => {
    const { size, total } = sums[k];
    if (size === 0 || old.size < (LEAST_MOVED * events) / branches.length) return old;
    return { size: (size * events) / rows, mean: times(total, 1 / size) };
  });
}

/**
 * A branch scores y'Σ⁻¹μ − μ'Σ⁻¹μ/2 + log n. But for a term that all share, that is the log-density of
 * a cell with covariance D = diag(Σ), mean c = DΣ⁻¹μ and log-weight (c − μ)'Σ⁻¹μ/2 + log n.
 */
export function discriminantLayout(branches: Branch[], covariance: Matrix): Layout {
  const precision = inverted(covariance);
  const variances = diagonalOf(covariance);
  const cells = branches.map(({ size, mean }) => {
    const slopes = applied(precision, mean);
    const centre = slopes.map((slope, j) => slope * variances[j]);
    return { centre, logWeight: dot(plus(centre, mean, -1), slopes) / 2 + log(size) };
  });
  return {
    means: cells.map(({ centre }) => centre),
    variances,
    logWeights: cells.map(({ logWeight }) => logWeight),
  };
}

/** `homes` is each cell's branch. Their centres first take so many `steps` of k-means. */
export function redrawnBranches(
  space: EventSpace,
  events: Uint32Array,
  { sums, labels }: Cells,
  homes: number[],
  steps = 0,
): Cells {
  const kernel = new DiagonalKernel(Math.min(events.length, HELD_EVENTS), space.floors.length);
  const places = loadSpaced(space, kernel, events, COVARIANCE_EVENTS);
  const within = sharedCovariance(
    kernel,
    Array.from(places, (place) => homes[labels[place]]),
  );
  const covariance = added(
    towardsDiagonal(within, SHRINKAGE),
    diagonalMatrix(pooledVariances(sums)),
    RIDGE,
  );

  let branches = groupRows(sums, homes, Math.max(...homes) + 1).map((own) => {
    const { size, total } = own.reduce(joinedSums);
    return { size, mean: times(total, 1 / size) };
  });
  const rows = steps > 0 ? loadSpaced(space, kernel, events, HELD_EVENTS).length : 0;
  for (let step = 0; step < steps; step++)
    branches = settled(kernel, rows, events.length, branches);
  return takenCells(space, kernel, events, discriminantLayout(branches, covariance));
}
