/**
 * Limited-memory BFGS for climbing, with a good cheap step (such as EM's) as its preconditioner:
 * the limited-memory form of method QN2 of Jamshidian and Jennrich (1997).
 */
import { addTo, dot, plus, times, type Vector } from './vector.ts';

const MEMORY = 20;
/** The cheap step is lengthened to suit the latest curvature, by at most this factor. */
const MOST_STRETCH = 30;

export interface Slope {
  point: Vector;
  gradient: Vector;
  /** Roughly P·gradient, for a positive definite P that changes slowly. */
  step: Vector;
}

/** One move, and the fall in the gradient and in the step over it. */
export interface Secant extends Slope {
  curvature: number;
}

/** Undefined where the function did not curve downwards, which BFGS cannot use. */
export function secantBetween(before: Slope, after: Slope): Secant | undefined {
  const point = plus(after.point, before.point, -1);
  const gradient = plus(before.gradient, after.gradient, -1);
  const curvature = dot(point, gradient);
  if (!(curvature > 1e-6 * Math.abs(dot(point, before.gradient)))) return undefined;
  return { point, gradient, step: plus(before.step, after.step, -1), curvature };
}

export function remembered(history: Secant[], secant: Secant): Secant[] {
  return [...history.slice(1 - MEMORY), secant];
}

/** The same curvature, for a function that is `factor` times as large. */
export function magnified(secant: Secant, factor: number): Secant {
  return {
    ...secant,
    gradient: times(secant.gradient, factor),
    curvature: factor * secant.curvature,
  };
}

/** The two-loop recursion. Applying P to a sum of gradients is the same sum of their steps. */
export function quasiNewtonDirection(here: Slope, history: Secant[]): Vector {
  const gradient = here.gradient.slice();
  const step = here.step.slice();
  const shares: Vector = [];
  for (const secant of history.toReversed()) {
    const share = dot(secant.point, gradient) / secant.curvature;
    addTo(gradient, secant.gradient, -share);
    addTo(step, secant.step, -share);
    shares.unshift(share);
  }

  const latest = history.at(-1);
  const stretch = latest ? latest.curvature / dot(latest.gradient, latest.step) : 1;
  const direction = times(step, stretch > 1 ? Math.min(stretch, MOST_STRETCH) : 1);
  for (const [i, secant] of history.entries()) {
    addTo(direction, secant.point, shares[i] - dot(secant.gradient, direction) / secant.curvature);
  }
  return direction;
}
