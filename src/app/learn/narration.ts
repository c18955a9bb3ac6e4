/** One sentence on what a step just did. */
import { countOf, formatNumber } from '../../data/format.ts';
import { familyOf } from '../../families/registry.ts';
import { type Iterate, MOST_ITERATIONS } from '../../mixture/em/step-by-step.ts';
import { cloudOfComponent } from '../../mixture/model/moment-matching.ts';
import { indexOfMax, type Vector } from '../../numerics/vector.ts';
import type { Point } from './scenes.ts';

/** A point is in doubt when no component has this much of it. */
const SURE = 0.9;

export function centresOf({ model }: Iterate): Point[] {
  return model.components.map(
    (component) => cloudOfComponent(familyOf(model.family), component).mean as Point,
  );
}

export const AT_THE_START =
  'The components are only a guess, and no point belongs to any of them yet. Drag a centre, or take an E step.';

export function afterExpectation(responsibilities: Vector[]): string {
  const doubtful = responsibilities.filter((shares) => Math.max(...shares) < SURE).length;
  const doubt =
    doubtful === 0
      ? 'None is in doubt.'
      : `${countOf(doubtful, 'point')} ${doubtful === 1 ? 'is' : 'are'} in doubt, with a blend of colours.`;
  return `Each point was shared among the components, by how likely each makes it. ${doubt}`;
}

export function afterMaximisation(before: Iterate, after: Iterate): string {
  const from = centresOf(before);
  const moves = centresOf(after).map(([x, y], g) => Math.hypot(x - from[g][0], y - from[g][1]));
  const gain = formatNumber(after.statistics.logLik - before.statistics.logLik, 3);
  const mover =
    moves.length > 1 ? `Component ${indexOfMax(moves) + 1} moved furthest, and the` : 'The';
  return `Each component was refitted to its share of the points. ${mover} log-likelihood rose by ${gain}.`;
}

export function atTheEnd(iterations: number): string {
  return iterations >= MOST_ITERATIONS
    ? `Plain EM is still creeping after ${iterations} iterations. Cluster speeds it up with longer leaps.`
    : `After ${countOf(iterations, 'iteration')}, another step would change next to nothing: EM is at a maximum.`;
}
