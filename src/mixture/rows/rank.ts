/** Counts distinct rows and looks for collinear columns, for ../search/data-checks.ts to refuse. */
import { collinearColumns, type Dependence, firstDependence } from '../../numerics/collinearity.ts';
import { localSpread } from './standardise.ts';

/** A column that keeps this share of its variance on a few random rows is not collinear on all. */
const CLEARLY_OWN = 1e-4;

/** What the subsample shows of the data's rank. */
export interface Rank {
  rows: number;
  distinctRows: number;
  /** Every component would look collapsed on such a column. */
  dependence?: Dependence;
}

/**
 * v/√(1 + ‖v‖²) for the differences v between successive rows, which obey any linear relation that
 * the rows do. The weights keep an outlier, or a wide gap between clusters, from hiding the rest.
 */
function boundedSteps(sample: Float64Array[]): Float64Array[] {
  const steps = sample.map((column) => {
    const unit = localSpread(column.toSorted(), 1);
    return column.subarray(1).map((value, i) => (value - column[i]) / unit);
  });
  const sizes = steps[0].map((_, i) => steps.reduce((total, step) => total + step[i] ** 2, 1));
  return steps.map((step) => step.map((value, i) => value / Math.sqrt(sizes[i])));
}

function findDependence(sample: Float64Array[]): Dependence | undefined {
  const steps = boundedSteps(sample);
  const few = steps.map((step) => step.subarray(0, 200 + 4 * steps.length));
  return collinearColumns(few, CLEARLY_OWN).length > 0 ? firstDependence(steps) : undefined;
}

export function measureRank(sample: Float64Array[], rows: number): Rank {
  // Counting stops where no model could ask for more.
  const seen = new Set<string>();
  for (let i = 0; i < sample[0].length && seen.size < 1000; i++)
    seen.add(sample.map((column) => column[i]).join());
  return { rows, distinctRows: seen.size, dependence: findDependence(sample) };
}
