import type { MixtureModel } from '../../model/parameters.ts';

/** A model of groups that were already found. */
export interface Description {
  model: MixtureModel;
  /** Each component's group. */
  groups: number[];
  parameters: number;
  /** The climb, per row and less a constant. */
  trace: number[];
  converged: boolean;
}
