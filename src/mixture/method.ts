/** What the EM driver needs to know of a kind of model. The E-step is in e-step.ts. */
import { familyOf } from '../families/registry.ts';
import type { Slope } from '../numerics/quasi-newton.ts';
import type { Vector } from '../numerics/vector.ts';
import { mixtureAt, slopeAt } from './coordinates.ts';
import { severalDirections } from './directions/method.ts';
import { commonFactors } from './factors/method.ts';
import { maximise } from './maximise.ts';
import type { Problem } from './problem.ts';
import { freshStart } from './starts.ts';
import type { Sums, Working } from './sums.ts';
import { variation } from './variations.ts';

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

const oneDirection: Method = {
  start: freshStart,
  vary: variation,
  maximise: (problem, components, sums) => maximise(problem, components, sums).components,
  slope: (problem, components, sums) =>
    slopeAt(problem, components, sums, maximise(problem, components, sums)),
  at: mixtureAt,
};

export function methodOf({ family }: Problem): Method {
  const { directions, factors } = familyOf(family);
  if (directions) return severalDirections;
  return factors ? commonFactors : oneDirection;
}
