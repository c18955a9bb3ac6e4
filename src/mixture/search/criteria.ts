/** The information criteria, and the order that they put fits in. */

import { log } from '../../numerics/elementary.ts';
import type { Criterion, Fit } from '../types.ts';

/** `doubt` is −Σ log(largest posterior). */
export function criteriaOf(
  { logLik, doubt }: { logLik: number; doubt: number },
  parameters: number,
  rows: number,
): Record<Criterion, number> {
  const bic = parameters * log(rows) - 2 * logLik;
  return { bic, icl: bic + 2 * doubt, aic: 2 * parameters - 2 * logLik };
}

/** For sorting, best first. A degenerate fit owes its score to the collapse, so it comes after all others. */
export function byCriterion(criterion: Criterion): (a: Fit, b: Fit) => number {
  return (a, b) => Number(a.degenerate) - Number(b.degenerate) || a[criterion] - b[criterion];
}
