/** The likelihood of a mixture is unbounded, so the highest maximum is not always the best fit. */

import { sum } from '../numerics/vector.ts';
import type { Foothold } from './climb.ts';
import { exceeds } from './feasible.ts';
import { totalScale } from './geometry.ts';
import { type Problem, parameterCount } from './problem.ts';
import { structureOf } from './structures.ts';

/** Fewer rows than this can line up by chance and give a component a spuriously high likelihood. */
const FEW_ROWS = 15;

export type Ailment = 'empty' | 'collapsed' | 'small';

/** One entry per component. Collapse is judged by Ω, because Σ rightly turns singular at a hard edge. */
export function ailments(
  { frame, structure }: Problem,
  { components, sums }: Foothold,
): (Ailment | undefined)[] {
  const sizes = sums.map(({ n }) => n);
  const few = Math.min(FEW_ROWS, sum(sizes) / (2 * sizes.length));
  const narrowest = frame.columns.map(({ collapse }) => collapse);
  // A shape that is partly shared stops short of collapse, yet still profits from rows tied in a column.
  const { volume, shape } = structureOf(structure);
  const profitsFromTies = shape === 'V' || (shape === 'E' && volume === 'V');
  return components.map((component, g) => {
    if (sizes[g] < 0.5) return 'empty';
    if (!exceeds(totalScale(component), narrowest)) return 'collapsed';
    if (profitsFromTies && narrowest.some((least, j) => sums[g].c[j][j] < least * sizes[g]))
      return 'collapsed';
    return sizes[g] < few ? 'small' : undefined;
  });
}

export interface Merit {
  degenerate: boolean;
  /** The log-likelihood, less a handicap for each small component. */
  score: number;
}

/** A small component must earn more than chance gives it, which grows with its number of parameters. */
export function meritOf(problem: Problem, foothold: Foothold): Merit {
  const found = ailments(problem, foothold).filter((ailment) => ailment !== undefined);
  const handicap = 10 + (2 * parameterCount(problem)) / problem.components;
  return {
    degenerate: found.some((ailment) => ailment !== 'small'),
    score: foothold.logLik - handicap * found.length,
  };
}

/** For sorting, best first. */
export function byMerit(a: Merit, b: Merit): number {
  return Number(a.degenerate) - Number(b.degenerate) || b.score - a.score;
}
