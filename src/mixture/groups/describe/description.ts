import type { MixtureModel } from '../../model/parameters.ts';

/** A model of groups that were already found. */
export interface Description {
  model: MixtureModel;
  /** Each component's group. */
  groups: number[];
  /** The climb, per row and less a constant. Its last entry is the whole mixture's log-likelihood. */
  trace: number[];
  converged: boolean;
}
