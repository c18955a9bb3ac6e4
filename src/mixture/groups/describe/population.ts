/** One population of events, as the fewest skew-t components that are true to it. */
import { transposed } from '../../../numerics/matrix.ts';
import { sum, type Vector } from '../../../numerics/vector.ts';
import { dithered } from './dither.ts';
import { factorParameters, onFactors } from './restraints.ts';
import { type GroupFit, GroupShaper } from './shape-groups.ts';

const PATIENCE = { iterations: 40, tolerance: 1e-3 };
/** For each row and each column. A further component must gain this, beyond BIC's charge. */
const VISIBLE_GAIN = 0.04;

export interface PopulationFit extends GroupFit {
  /** With a weight for each component. */
  parameters: number;
}

/** `floors` are the least variances, and `pooled` those of a typical cell. */
export function describePopulation(
  columns: Float64Array[],
  floors: Vector,
  pooled: Vector,
): PopulationFit {
  const p = columns.length;
  const rows = dithered(transposed(columns), floors);
  const shaper = new GroupShaper(
    rows,
    rows.map(() => 0),
    floors,
    (size) => onFactors(size, floors, pooled),
  );
  const parametersOf = (size: number) => 2 * p + 2 + factorParameters(size, p);
  const fit = shaper.fewestPieces(0, parametersOf(rows.length), VISIBLE_GAIN * p, PATIENCE);
  return {
    ...fit,
    parameters: sum(fit.components.map(({ weight }) => parametersOf(weight * rows.length))),
  };
}
