/**
 * The model whose components are merged into populations, when the user leaves it to the engine.
 *
 * Maximum likelihood spends its components on fine detail, such as piles at zero and thin sheets
 * along a detector's noise, which says little about populations. So large data gets many components,
 * none narrower than the spacing that so many of them would have. docs/populations.md has the evidence.
 */
import { FAMILIES } from '../../families/registry.ts';
import { createRandom } from '../../numerics/random.ts';
import { clamp, dot, plus, sum, tabulate, type Vector } from '../../numerics/vector.ts';
import type { Frame } from '../rows/standardise.ts';
import { centroidOf, groupRows, kMeans, spreadCentres } from '../search/partitions.ts';
import type { SearchOptions } from '../types.ts';
import { unitRows } from './unit-rows.ts';

/** Below this, there are too few rows to spare, and the criterion chooses the components as usual. */
const LEAST_ROWS = 2000;
/** The number of populations that an automatic cut has room for. */
const USUAL_POPULATIONS = 9;
/** The floor under Σ, as a share of the variance within the cells of a k-means partition. */
const FLOOR_SHARE = 0.6;
const PARTITIONED_ROWS = 4000;
/** Per row. Populations settle long before the last digits of the likelihood do. */
const TOLERANCE = 1e-4;
/** Past this many rows, each pass is dear and moves hardly a row, so the fit stops sooner. */
const MANY_ROWS = 100_000;
const TOLERANCE_OF_MANY = 2e-3;

export interface PopulationPlan {
  options: Partial<SearchOptions>;
  /** Whether components are to be kept wide. */
  smoothed: boolean;
}

export function planFor(
  given: Partial<SearchOptions>,
  rows: number,
  columns: number,
): PopulationPlan {
  const { populations, components } = given;
  if (populations === undefined || components) return { options: given, smoothed: false };

  const least = populations === 'auto' ? 1 : populations;
  const hasFactors = given.families?.some((id) =>
    FAMILIES.some((family) => family.id === id && family.factors),
  );
  if (rows < LEAST_ROWS || hasFactors)
    return { options: { ...given, components: tabulate(9, (i) => least + i) }, smoothed: false };

  const generous = 2 * (populations === 'auto' ? USUAL_POPULATIONS : populations) + 6;
  const affordable = Math.floor(rows / (10 * (columns + 2)));
  const count = Math.max(least, clamp(affordable, 1, generous));
  return {
    options: {
      ...given,
      components: [count],
      tolerance: given.tolerance ?? (rows > MANY_ROWS ? TOLERANCE_OF_MANY : TOLERANCE),
    },
    smoothed: true,
  };
}

/** The floors under Σ for this many components, as variances of the standardised sample's columns. */
export function smoothingFloors(sample: Float64Array[], components: number): Vector {
  const { rows, units } = unitRows(sample, PARTITIONED_ROWS);
  const labels = kMeans(rows, spreadCentres(rows, components, 3, createRandom(0)), 15);
  const squares = groupRows(rows, labels, components).flatMap((cell) => {
    const centre = cell.length > 0 ? centroidOf(cell) : [];
    return cell.map((row) => plus(row, centre, -1)).map((offset) => dot(offset, offset));
  });
  const within = sum(squares) / (rows.length * units.length);
  return units.map((unit) => FLOOR_SHARE * within * unit * unit);
}

/** The frame with its floors raised. Nothing can collapse through such a floor, so none is suspected. */
export function withFloors(frame: Frame, floors: Vector): Frame {
  const columns = frame.columns.map((column, j) => ({
    ...column,
    floor: Math.max(column.floor, floors[j]),
    collapse: 0,
  }));
  return { ...frame, columns, smoothed: true };
}

/** The frame in which a model was fitted, given the floors that it records in the user's units. */
export function frameOf(frame: Frame, leastVariances: Vector | undefined): Frame {
  if (!leastVariances) return frame;
  return withFloors(
    frame,
    frame.columns.map(({ spread }, j) => leastVariances[j] / spread ** 2),
  );
}
