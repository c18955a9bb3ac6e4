import type { Law } from '../../families/laws/law.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Fitted } from '../fit.ts';
import type { Likelihood } from '../likelihood.ts';

/** What a report keeps of its fit. */
export type State = Pick<Fitted, 'theta' | 'logLik' | 'covariance'>;

export const stateOf = ({ theta, logLik, covariance }: State): State => ({
  theta,
  logLik,
  covariance,
});

export type Startable = Likelihood & { starts(seed: number): Vector[] };

export interface Subject {
  model: Startable;
  /** A model with no choice of law leaves out this and the next two. */
  law?: Law;
  /** The same model under another law. It may refuse one. */
  under?(law: Law): Startable;
  /** Those that it can be compared with. */
  laws?: Law[];
  /** Each unit's row of the user's table. */
  source: number[];
  /** The n of BIC. */
  size: number;
  seed: number;
}
