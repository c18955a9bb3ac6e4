/** Which method fits which kind of model. */

import { familyOf } from '../../families/registry.ts';
import { severalDirections } from '../directions/method.ts';
import { commonFactors } from '../factors/method.ts';
import { freshStart } from '../search/starts.ts';
import { variation } from '../search/variations.ts';
import { mixtureAt, slopeAt } from './coordinates.ts';
import { maximise } from './m-step.ts';
import type { Method } from './method.ts';
import type { Problem } from './problem.ts';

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
