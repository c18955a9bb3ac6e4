/**
 * Limited-memory BFGS for climbing, with a good cheap step (such as EM's) as its preconditioner:
 * the limited-memory form of method QN2 of Jamshidian and Jennrich (1997).
 */
import { type Vector, vectorOf } from '../vector.ts';

const MEMORY = 20;
/** The cheap step is lengthened to suit the latest curvature, by at most this factor. */
const MOST_STRETCH = 30;

export interface Slope {
  point: Vector;
  gradient: Vector;
  /** Roughly P·gradient, for a positive definite P that changes slowly. */
  step: Vector;
}

/**
 * One move, and the fall in the gradient and in the step over it. The history is most of what a
 * paused climb sends between threads, where a typed array is copied whole and a list number by number.
 */
export interface Secant extends Record<keyof Slope, Float64Array> {
  curvature: number;
}

// These twins of vector.ts see typed arrays only: a loop that meets both kinds is slow for both.

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function addTo(target: Float64Array, b: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * b[i];
}

function difference(a: Vector, b: Vector): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
  return result;
}

/** Undefined where the function did not curve downwards, which BFGS cannot use. */
export function secantBetween(before: Slope, after: Slope): Secant | undefined {
  const point = difference(after.point, before.point);
  const gradient = difference(before.gradient, after.gradient);
  const curvature = dot(point, gradient);
  const rise = dot(point, new Float64Array(before.gradient));
  if (!(curvature > 1e-6 * Math.abs(rise))) return undefined;
  return { point, gradient, step: difference(before.step, after.step), curvature };
}

export function remembered(history: Secant[], secant: Secant): Secant[] {
  return [...history.slice(1 - MEMORY), secant];
}

/** The same curvature, for a function that is `factor` times as large. */
export function magnified(secant: Secant, factor: number): Secant {
  return {
    ...secant,
    gradient: secant.gradient.map((entry) => factor * entry),
    curvature: factor * secant.curvature,
  };
}

/** The two-loop recursion. Applying P to a sum of gradients is the same sum of their steps. */
export function quasiNewtonDirection(here: Slope, history: Secant[]): Vector {
  const gradient = new Float64Array(here.gradient);
  const step = new Float64Array(here.step);
  const shares: Vector = [];
  for (const secant of history.toReversed()) {
    const share = dot(secant.point, gradient) / secant.curvature;
    addTo(gradient, secant.gradient, -share);
    addTo(step, secant.step, -share);
    shares.unshift(share);
  }

  const latest = history.at(-1);
  const stretch = latest ? latest.curvature / dot(latest.gradient, latest.step) : 1;
  if (stretch > 1) for (let i = 0; i < step.length; i++) step[i] *= Math.min(stretch, MOST_STRETCH);
  for (const [i, secant] of history.entries()) {
    addTo(step, secant.point, shares[i] - dot(secant.gradient, step) / secant.curvature);
  }
  return vectorOf(step);
}
