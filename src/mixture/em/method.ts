import type { Slope } from '../../numerics/optimisation/quasi-newton.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Problem } from './problem.ts';
import type { Sums, Working } from './sums.ts';

/** What the EM driver needs to know of a kind of model. The E-step is in e-step.ts. */
export interface Method {
  /** Start `index` of the problem's seed, from a sample of the rows. */
  start(problem: Problem, rows: Vector[], index: number): Working[];
  vary(problem: Problem, components: Working[], rows: Vector[], index: number): Working[];
  /** A step that cannot lose, with the tails held. A method of several cycles takes them by `turn`. */
  maximise(problem: Problem, components: Working[], sums: Sums[], turn: number): Working[];
  /** The parameters as one unconstrained vector, with the gradient and EM's step there. */
  slope(problem: Problem, components: Working[], sums: Sums[]): Slope | undefined;
  /** The nearest feasible mixture to such a vector. */
  at(problem: Problem, point: Vector, near: Working[]): Working[];
}
