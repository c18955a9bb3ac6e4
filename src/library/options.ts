/** What `cluster` and `pool` both take, and both give. */
import type { ColumnTransform } from '../cytometry/transforms/transform.ts';
import type { MixtureModel } from '../mixture/model/parameters.ts';

export interface ClusterOptions {
  /** By default, every informative column. */
  columns?: string[];
  /** By default, found from the data. */
  clusters?: number;
  /** `auto` transforms cytometry markers on a linear scale, and other columns with a long right tail. */
  transform?: 'auto' | 'none';
  seed?: number;
}

/** Its parameters are on the scale of the transforms, and a cluster may have several components. */
export interface ClusterModel extends MixtureModel {
  transforms?: ColumnTransform[];
  /** Each component's cluster, from 1. */
  populations?: number[];
  /** Set by `pool`, which treats the events at a detector's limit alike in every file. */
  margins?: 'drop' | 'keep';
}
