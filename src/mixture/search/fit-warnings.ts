/** What a user should know before trusting a fit, in plain words. */
import { listOf } from '../../data/format.ts';
import { MOST_CHECKED_DIRECTIONS } from '../../families/cfust.ts';
import { tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import type { Foothold } from '../em/climb.ts';
import { directionCount, inOwnSpace, type Problem } from '../em/problem.ts';
import { geometryOf } from '../model/geometry.ts';
import type { Component } from '../model/parameters.ts';
import type { Fit, Warning } from '../types.ts';
import { ailments } from './soundness.ts';

/** From this α on, Σ has all but vanished in one direction and the likelihood has no interior maximum. */
const BOUNDARY_ALPHA = 50;

const TAKE_LOGS = 'If the values span orders of magnitude, take their logarithms.';

export function atSkewnessBoundary(component: Component): boolean {
  return geometryOf(component).alpha > BOUNDARY_ALPHA;
}

/** "Component 2 has" or "Components 1 and 3 have"; undefined if none is affected. */
export function subject(affected: boolean[]): string | undefined {
  const numbers = affected.flatMap((is, g) => (is ? [String(g + 1)] : []));
  if (numbers.length === 0) return undefined;
  return numbers.length === 1
    ? `Component ${numbers[0]} has`
    : `Components ${listOf(numbers)} have`;
}

/** Whether each component has its rows closer to some column's pile, in mean square, than the floor. */
function onPile({ frame }: Problem, { components, sums }: Foothold): boolean[] {
  return components.map(({ location }, g) => {
    const { s1, a, c } = sums[g];
    return frame.columns.some(({ pile, centre, spread, floor }, j) => {
      if (!pile) return false;
      const offset = (pile.value - centre) / spread - location[j];
      return c[j][j] - 2 * offset * a[j] + offset ** 2 * s1 < floor * s1;
    });
  });
}

function componentWarnings(problem: Problem, best: Foothold): Warning[] {
  const found = ailments(problem, best);
  const family = familyOf(problem.family);
  const nu = typeof problem.nu === 'number' ? undefined : family.tail?.parameters[0];
  const nus = best.components.map((component) => tailOf(family, component)[0]);
  const cases: [Warning['kind'], boolean[], string][] = [
    ['collapsed', found.map((ailment) => ailment === 'empty'), 'no rows. Fit fewer components.'],
    [
      'collapsed',
      found.map((ailment) => ailment === 'collapsed'),
      'collapsed onto a few rows or tied values, which makes the likelihood and BIC look better than they are. Fit fewer components, a heavy-tailed family or a simpler structure, or leave out a column that the others nearly determine.',
    ],
    [
      'collapsed',
      found.map((ailment) => ailment === 'outlying'),
      `only outliers or tied values, far from all other rows. The width shown is a lower limit, not an estimate, and it flatters the likelihood and BIC. ${TAKE_LOGS}`,
    ],
    [
      'tied',
      onPile(inOwnSpace(problem), best),
      'mostly rows that share one value in a column. If that value is a detector limit or zero, these rows may be the cut-off edge of a neighbouring cluster rather than a group of their own.',
    ],
    [
      'small',
      found.map((ailment) => ailment === 'small' || ailment === 'apart'),
      'only a few rows, too few to pin down a shape.',
    ],
    [
      'boundary',
      problem.factors ? [] : best.components.map(atSkewnessBoundary),
      'a hard edge: the skewness is as large as the family allows. The clusters are usable, but the skewness has no finite estimate.',
    ],
    [
      'tail-limit',
      nus.map((value) => nu !== undefined && value === nu.highest),
      `ν at its upper limit of ${nu?.highest}: the tails are no heavier than a normal's.`,
    ],
    [
      'tail-limit',
      nus.map((value) => nu !== undefined && value === nu.lowest),
      `ν at its lower limit of ${nu?.lowest}, so the tails are not well estimated.${family.tail?.degreesOfFreedom ? ` ${TAKE_LOGS}` : ''}`,
    ],
  ];
  return cases.flatMap(([kind, affected, predicate]) => {
    const who = subject(affected);
    return who ? [{ kind, message: `${who} ${predicate}` }] : [];
  });
}

interface Outcome extends Pick<Fit, 'converged' | 'iterations' | 'starts'> {
  /** As in race.ts. */
  unsettled: boolean;
}

export function warningsOn(
  problem: Problem,
  best: Foothold,
  { converged, iterations, starts, unsettled }: Outcome,
): Warning[] {
  const warnings = componentWarnings(problem, best);
  if (!converged) {
    const message = `EM was stopped after ${iterations} iterations, before it had converged. Allow more iterations.`;
    warnings.unshift({ kind: 'not-converged', message });
  }
  if (directionCount(problem) > MOST_CHECKED_DIRECTIONS) {
    const message = `With over ${MOST_CHECKED_DIRECTIONS} directions of skew, the accuracy of the density is unchecked, so close likelihoods may not compare.`;
    warnings.push({ kind: 'data', message });
  }
  if (unsettled) {
    const cause =
      starts.variations > 0
        ? 'Better fits were still turning up when the search ended'
        : 'No second start reached this fit';
    const message = `${cause}, so it may have missed the best. Ask for ${3 * starts.tried} starts, or see whether another seed agrees.`;
    warnings.push({ kind: 'starts', message });
  }
  return warnings;
}
