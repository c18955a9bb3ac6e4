/** What merge.ts needs to know of a model's components. */
import { emptyTally, type Tally } from '../../kernels/diagonal-kernel.ts';
import { transposed } from '../../numerics/matrix.ts';
import { addTo, times, type Vector, zeros } from '../../numerics/vector.ts';
import type { EStep } from '../em/e-step.ts';
import { pulledIn, unitsOf } from './units.ts';

/** A smaller posterior changes no sum that matters here. */
const NEGLIGIBLE = 1e-6;

/**
 * On a standardised sample, and the E-step of `count` components over it. For markers, `spreads` are
 * the standardised units in the user's.
 */
export function tallyComponents(
  eStep: EStep,
  sample: Float64Array[],
  count: number,
  spreads?: Vector,
): Tally {
  const units = unitsOf(sample, spreads);
  const rows = transposed(sample.map((column, j) => times(pulledIn(column), 1 / units[j])));
  const tally = emptyTally(count, sample.length);
  const z = zeros(count);
  eStep.scan(eStep.rows, (sheets, from, blockRows) => {
    for (let i = 0; i < blockRows; i++) {
      const row = rows[from + i];
      const squares = row.map((value) => value * value);
      for (let g = 0; g < count; g++) z[g] = sheets[g].posterior[i];
      for (let g = 0; g < count; g++) {
        if (z[g] < NEGLIGIBLE) continue;
        tally.sums[g].size += z[g];
        addTo(tally.sums[g].total, row, z[g]);
        addTo(tally.sums[g].squares, squares, z[g]);
        addTo(tally.overlaps[g], z, z[g]);
      }
    }
  });
  return tally;
}
