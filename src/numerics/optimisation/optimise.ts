/**
 * Maximises a smooth function of a few dozen parameters within a box: BFGS, finished by Newton's method.
 * It sets out from a rough curvature that the caller supplies, so the parameters may have any units.
 */
import {
  applied,
  cholesky,
  inverseFromCholesky,
  invertLower,
  type Matrix,
  madePositive,
  part,
  plusOuter,
  symmetrised,
  timesTransposed,
  transposed,
} from '../matrix.ts';
import { clamp, dot, plus, times, type Vector, zeros } from '../vector.ts';

export interface Objective {
  /** −∞ or NaN where the parameters are impossible. */
  value(point: Vector): number;
  gradient(point: Vector): Vector;
  /** Roughly the negative Hessian, and positive semidefinite. */
  metric(point: Vector): Matrix;
  /** A parameter whose two limits are equal is held there. */
  lower: Vector;
  upper: Vector;
  /** The most that one step may move each parameter. */
  reach: Vector;
}

export interface Peak {
  point: Vector;
  value: number;
  converged: boolean;
  /** The value at the start and after each iteration. */
  trace: number[];
}

export interface Effort {
  iterations?: number;
  /** It stops when a step promises to gain less than this. */
  tolerance?: number;
  /** The negative Hessian near the start, if it is known. */
  curvature?: Matrix;
}

/** In standard errors. */
const HESSIAN_STEP = 0.005;
const LONGEST_STEP = 0.05;
/** Each shortens a step at least 200 times. */
const REPAIRS_EACH = 12;

/** Those that are neither held nor pressed against a limit. */
export function freeAt({ lower, upper }: Objective, point: Vector, gradient: Vector): number[] {
  return [...point.keys()].filter(
    (i) =>
      lower[i] < upper[i] &&
      !(point[i] <= lower[i] && gradient[i] <= 0) &&
      !(point[i] >= upper[i] && gradient[i] >= 0),
  );
}

/** The Cholesky factor of the rough curvature. The rows of its inverse are axes that whiten the `free` parameters. */
export function metricFactor(
  objective: Objective,
  point: Vector,
  free: number[],
): Matrix | undefined {
  return cholesky(madePositive(part(objective.metric(point), free), 1e-10));
}

/**
 * The negative Hessian over the `free` parameters, by differences of the gradient along whitened axes.
 * The rough curvature misses a direction that one row decides, since that row's score is 0 at the maximum. A step
 * along such an axis is far too long, so what it found is added to the rough curvature, and the axes are made again.
 */
export function curvatureAt(
  objective: Objective,
  point: Vector,
  free: number[],
): Matrix | undefined {
  if (free.length === 0) return [];
  let rough = madePositive(part(objective.metric(point), free), 1e-10);
  const gradient = objective.gradient(point);
  const taken: Matrix = [];
  const changes: Matrix = [];
  for (let repairs = 0; ; repairs++) {
    const lower = cholesky(rough);
    if (!lower) return undefined;
    const axes = invertLower(lower);
    for (const axis of axes.slice(changes.length)) {
      const { change, drop } = gradientFall(objective, point, gradient, free, axis);
      const along = dot(change, axis);
      // Where only one side drops there is no peak to measure, as when a predictor makes an outcome certain.
      const isTooLong = drop > LONGEST_STEP ** 2 && along < Infinity;
      if (isTooLong && repairs < REPAIRS_EACH * free.length) {
        rough = madePositive(plusOuter(rough, 1 / along, change), 1e-10);
        break;
      }
      changes.push(change);
      taken.push(axis);
    }
    if (changes.length < free.length) continue;
    // The axes form a lower triangle A, and the changes are A·H.
    const curvature = symmetrised(timesTransposed(invertLower(taken), transposed(changes)));
    return curvature.flat().every(Number.isFinite) ? curvature : undefined;
  }
}

/** How fast the gradient falls along an axis of the `free` parameters. `drop` is the lesser side's fall times the step. */
function gradientFall(
  objective: Objective,
  point: Vector,
  gradient: Vector,
  free: number[],
  axis: Vector,
) {
  const direction = zeros(point.length);
  for (const [i, j] of free.entries()) direction[j] = axis[i];
  const step = Math.min(
    HESSIAN_STEP,
    ...direction.map((size, j) => (0.002 * objective.reach[j]) / Math.abs(size)),
  );
  const [below, above] = [-step, step].map((length) =>
    objective.gradient(plus(point, direction, length)),
  );
  const [before, here, after] = [below, gradient, above].map((own) => dot(own, direction));
  return {
    change: free.map((j) => (below[j] - above[j]) / (2 * step)),
    drop: step * Math.min(before - here, here - after),
  };
}

function directionFrom(curvature: Matrix, gradient: Vector, free: number[]): Vector {
  if (free.length === 0) return zeros(gradient.length);
  const own = part(curvature, free);
  const lower = cholesky(own) ?? cholesky(madePositive(own));
  const direction = zeros(gradient.length);
  const step = lower
    ? applied(
        inverseFromCholesky(lower),
        free.map((j) => gradient[j]),
      )
    : [];
  for (const [i, size] of step.entries()) direction[free[i]] = size;
  return direction;
}

function stepped(objective: Objective, from: Vector, direction: Vector, length: number) {
  const { lower, upper } = objective;
  const point = plus(from, direction, length).map((entry, j) => clamp(entry, lower[j], upper[j]));
  return { point, value: objective.value(point), length };
}

/** Shortens the step until it gains, and lengthens one that gains as much as a straight line would. */
function search(
  objective: Objective,
  from: Vector,
  value: number,
  gradient: Vector,
  direction: Vector,
) {
  const { reach } = objective;
  const longest = Math.min(...direction.map((size, j) => reach[j] / Math.abs(size)));
  const slope = dot(gradient, direction);
  const at = (length: number) => stepped(objective, from, direction, length);

  let trial = at(Math.min(1, longest));
  for (let tries = 0; !(trial.value > value && trial.value < Infinity); tries++) {
    if (tries === 25) return undefined;
    const promised = trial.length * slope;
    trial = at(
      trial.length * clamp(promised / (2 * (promised + value - trial.value)) || 0.2, 0.1, 0.5),
    );
  }
  while (
    trial.length >= 1 &&
    trial.length < Math.min(longest / 2, 64) &&
    trial.value - value > 0.7 * trial.length * slope
  ) {
    const further = at(2.5 * trial.length);
    if (!(further.value > trial.value && further.value < Infinity)) break;
    trial = further;
  }
  return trial;
}

/** BFGS, with Powell's damping where the function does not curve downwards. */
function updated(curvature: Matrix, step: Vector, fall: Vector): Matrix {
  const predicted = applied(curvature, step);
  const expected = dot(step, predicted);
  const found = dot(step, fall);
  if (!(expected > 0) || !Number.isFinite(found)) return curvature;
  const share = found >= 0.2 * expected ? 1 : (0.8 * expected) / (expected - found);
  const mixed = plus(times(fall, share), predicted, 1 - share);
  return plusOuter(plusOuter(curvature, -1 / expected, predicted), 1 / dot(step, mixed), mixed);
}

export function maximise(objective: Objective, start: Vector, effort: Effort = {}): Peak {
  const { iterations = 500, tolerance = 1e-8 } = effort;
  let point = start.map((entry, j) => clamp(entry, objective.lower[j], objective.upper[j]));
  let value = objective.value(point);
  if (!Number.isFinite(value)) return { point, value: -Infinity, converged: false, trace: [] };

  const trace = [value];
  let gradient = objective.gradient(point);
  let curvature = effort.curvature ?? madePositive(objective.metric(point), 1e-9);
  /** A stop is believed only if a fresh curvature agrees with it. */
  let isFresh = false;
  const isCareful = tolerance < 1e-6 && !effort.curvature;

  while (trace.length <= iterations && gradient.every(Number.isFinite)) {
    const free = freeAt(objective, point, gradient);
    const direction = directionFrom(curvature, gradient, free);
    const promised = dot(direction, gradient) / 2;
    const next =
      promised > tolerance ? search(objective, point, value, gradient, direction) : undefined;
    if (next) {
      const slope = objective.gradient(next.point);
      curvature = updated(curvature, plus(next.point, point, -1), plus(gradient, slope, -1));
      [point, value, gradient, isFresh] = [next.point, next.value, slope, false];
      trace.push(value);
      continue;
    }

    // At a kink, or at the limit of rounding, a little may be promised that no step gains.
    if (isFresh || (!isCareful && promised <= tolerance)) {
      // Newton's last step gains next to nothing in value, but doubles the estimates' digits.
      const last = isCareful && promised <= tolerance && stepped(objective, point, direction, 1);
      if (last && last.value >= value) [point, value] = [last.point, last.value];
      return {
        point,
        value,
        converged: promised <= Math.max(1e-3, tolerance),
        trace: trace.with(-1, value),
      };
    }
    // A step that failed shows that the rough curvature is no guide here.
    const exact =
      isCareful || promised > tolerance ? curvatureAt(objective, point, free) : undefined;
    curvature = madePositive(objective.metric(point), 1e-9);
    if (exact) {
      const positive = madePositive(exact, 1e-11);
      const placeOf = new Map(free.map((j, i) => [j, i]));
      curvature = curvature.map((row, j) =>
        row.map(
          (entry, k) =>
            positive[placeOf.get(j) ?? -1]?.[placeOf.get(k) ?? -1] ?? (j === k ? entry : 0),
        ),
      );
    }
    isFresh = true;
  }
  return { point, value, converged: false, trace };
}
