import type { Criterion, Fit } from './types.ts';

/** For sorting, best first. A degenerate fit owes its score to the collapse, so it comes after all others. */
export function byCriterion(criterion: Criterion): (a: Fit, b: Fit) => number {
  return (a, b) => Number(a.degenerate) - Number(b.degenerate) || a[criterion] - b[criterion];
}
