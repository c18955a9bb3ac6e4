import { createRandom } from '../../../numerics/random.ts';
import type { Vector } from '../../../numerics/vector.ts';

/**
 * Spreads each value over the interval that it stands for, whose variance is its column's floor. No
 * density can then profit from ties. A floor alone would leave the rows nearer the centre than Σ
 * expects, and a t would answer that with heavy tails and a wider Σ in every column.
 */
export function dithered(rows: Vector[], floors: Vector): Vector[] {
  const random = createRandom(0);
  const widths = floors.map((floor) => Math.sqrt(12 * floor));
  return rows.map((row) => {
    const spread = row.slice();
    for (let j = 0; j < row.length; j++) spread[j] += widths[j] * (random.uniform() - 0.5);
    return spread;
  });
}
