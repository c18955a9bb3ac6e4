import type { Dataset } from '../../data/table.ts';
import type { Transform } from '../transforms/transform.ts';

/** How a column is shown: its title, with any marker, and the transform that its values have had. */
export interface Axis {
  title: string;
  transform: Transform;
}

export interface PreparedDataset extends Dataset {
  axes: Axis[];
}
