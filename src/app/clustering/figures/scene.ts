import type { Dataset } from '../../../data/table.ts';
import type { MixtureModel } from '../../../mixture/types.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Sample } from './sample.ts';

/** What the pictures of the data are drawn from. */
export interface Scene {
  dataset: Dataset;
  sample: Sample;
  /** Absent until EM first reports. */
  model?: MixtureModel;
  contours: boolean;
  wholeRange: boolean;
  /** The cluster, from 1, to bring forward. */
  focus?: number;
  theme: Theme;
}

/** A factor on opacity that fades all clusters but the one in focus. */
export function prominence({ focus }: Scene, cluster: number): number {
  return focus === undefined || focus === cluster ? 1 : 0.15;
}
