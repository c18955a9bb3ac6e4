/** The fitted columns of several samples, apart and together. */
import { sum } from '../../numerics/vector.ts';

/** Some rows of one sample, after their transforms. */
export interface Subsample {
  name: string;
  columns: Float64Array[];
}

export const sizeOf = ({ columns }: Subsample): number => columns[0].length;

export function pooledColumns(samples: Subsample[]): Float64Array[] {
  const rows = sum(samples.map(sizeOf));
  return samples[0].columns.map((_, j) => {
    const pooled = new Float64Array(rows);
    let end = 0;
    for (const { columns } of samples) {
      pooled.set(columns[j], end);
      end += columns[j].length;
    }
    return pooled;
  });
}
