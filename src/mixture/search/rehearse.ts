/**
 * Finds the next leap on all rows by climbing on a part of them. With ℓ the log-likelihood of all and
 * ℓ̃ that of the part, scaled up to as many rows, the climb from θ₀ is on
 *
 *   ℓ̃(θ) + (∇ℓ(θ₀) − ∇ℓ̃(θ₀))'(θ − θ₀).
 *
 * That has the slope of ℓ and nearly its curvature, so one leap gains as much as many that only remember.
 */
import { remembered, type Slope, secantBetween } from '../../numerics/optimisation/quasi-newton.ts';
import { dot, plus, sum, times } from '../../numerics/vector.ts';
import { type Climb, leapFrom, promisesLess, proposeLeap } from '../em/climb.ts';
import { methodOf } from '../em/methods.ts';
import type { Problem } from '../em/problem.ts';
import type { Totals, Working } from '../em/sums.ts';
import { isPlain } from './effort.ts';

const MOST_PASSES = 16;
/** After so many passes over all rows without a gain, the part is taken to mislead. */
const MOST_MISSES = 3;
/** The part's curvature is too rough to be trusted with gains below this share of what is won. */
const LEAST_SHARE = 0.03;

/** Replaces the leap that `climb` proposes. It is judged on all rows like any other. */
export async function rehearse(
  problem: Problem,
  climb: Climb,
  tolerance: number,
  passOnPart: (components: Working[]) => Promise<Totals | undefined>,
): Promise<void> {
  // A constraint bends each step, and rehearsing then costs more passes than it saves.
  if (problem.structure !== 'VVV' || isPlain(problem)) return;
  const { best, slope: whole } = climb;
  if (!best || !whole || climb.move.kind !== 'leap' || climb.move.shortenings > 0) return;
  if (climb.passes - climb.trace.length >= MOST_MISSES || promisesLess(climb, tolerance)) return;
  const method = methodOf(problem);
  const rows = sum(best.sums.map(({ n }) => n));

  async function onPart(components: Working[]) {
    const totals = await passOnPart(components);
    const slope = totals && method.slope(problem, components, totals.components);
    if (!slope) return undefined;
    const factor = rows / sum(totals.components.map(({ n }) => n));
    return { ...slope, gradient: times(slope.gradient, factor), height: factor * totals.logLik };
  }

  const origin = await onPart(best.components);
  if (!origin) return;
  const tilt = plus(whole.gradient, origin.gradient, -1);
  const stepTilt = plus(whole.step, origin.step, -1);

  let here: Slope = whole;
  let { direction, length } = climb.move;
  let won = 0;
  for (let pass = 1; pass < MOST_PASSES; pass++) {
    const found = await onPart(
      method.at(problem, plus(here.point, direction, length), best.components),
    );
    const gain = found
      ? found.height - origin.height + dot(tilt, plus(found.point, whole.point, -1)) - won
      : 0;
    if (!found || !(gain > 0)) {
      if (length < 0.1) break;
      length /= 3;
      continue;
    }
    const next = {
      point: found.point,
      // A coordinate that is held has no slope.
      gradient: plus(found.gradient, tilt).map((entry, i) => whole.gradient[i] && entry),
      step: plus(found.step, stepTilt),
    };
    const secant = secantBetween(here, next);
    if (secant) climb.history = remembered(climb.history, secant);
    here = next;
    won += gain;
    ({ direction, length } = leapFrom(here, climb));
    if (dot(direction, here.gradient) < Math.max(LEAST_SHARE * won, tolerance / 4)) break;
  }
  const leap = plus(here.point, whole.point, -1);
  if (dot(leap, whole.gradient) > 0)
    proposeLeap(problem, climb, best, whole, {
      kind: 'leap',
      direction: leap,
      length: 1,
      shortenings: 0,
    });
}
