/**
 * The EM driver: one start's climb to a maximum, as a state that is told the result of each pass.
 * It is plain data, so a climb can be paused, moved to another worker, or fed by many shards.
 *
 * After a few plain steps it tries quasi-Newton leaps, with the EM step as their preconditioner.
 * A trial is kept only if the log-likelihood does not fall; otherwise the leap is shortened, and in
 * the end replaced by the EM step. So the climb is monotone.
 */
import {
  magnified,
  quasiNewtonDirection,
  remembered,
  type Secant,
  type Slope,
  secantBetween,
} from '../../numerics/optimisation/quasi-newton.ts';
import { clamp, dot, plus, type Vector } from '../../numerics/vector.ts';
import { maximiseTails } from './m-step.ts';
import { methodOf } from './methods.ts';
import type { Problem } from './problem.ts';
import type { Sums, Totals, Working } from './sums.ts';

const PLAIN_STEPS = 3;
const MOST_SHORTENINGS = 2;
/** The most that a leap may move any coordinate. */
const LONGEST_LEAP = 2;
/** Leaps gain unevenly, so Aitken's rule compares the gains over spans of this many iterations. */
const AITKEN_SPAN = 4;

/** The best point so far. */
export interface Foothold {
  components: Working[];
  logLik: number;
  doubt: number;
  sums: Sums[];
}

type Leap = { kind: 'leap'; direction: Vector; length: number; shortenings: number };

type Move =
  | { kind: 'start' }
  | Leap
  | { kind: 'em' }
  /** EM's step with the tails held, which gains even where their update is approximate. */
  | { kind: 'em-held' };

export interface Climb {
  status: 'climbing' | 'converged' | 'failed';
  /** The parameters whose statistics are wanted next, and the move that led to them. */
  trial: Working[];
  move: Move;
  best?: Foothold;
  slope?: Slope;
  history: Secant[];
  /** The log-likelihood at the outset, then after each iteration. */
  trace: number[];
  passes: number;
}

export function beginClimb(components: Working[]): Climb {
  return {
    status: 'climbing',
    trial: components,
    move: { kind: 'start' },
    history: [],
    trace: [],
    passes: 0,
  };
}

/** The climb from another's best point on `factor` times as many rows. It keeps the curvature learned. */
export function climbOnMoreRows(
  { history }: Climb,
  { components }: Foothold,
  factor: number,
): Climb {
  return { ...beginClimb(components), history: history.map((secant) => magnified(secant, factor)) };
}

/** Aitken's estimate of the gain from the start of the last span of iterations to the limit. */
function expectedGain(trace: number[], span = AITKEN_SPAN): number {
  if (trace.length <= 2 * span) return Number.POSITIVE_INFINITY;
  const [early, middle, late] = [2, 1, 0].map((spans) => trace[trace.length - 1 - spans * span]);
  const rate = late === middle ? 0 : (late - middle) / (middle - early);
  return (late - middle) / (1 - Math.min(rate, 0.99));
}

/** Whether the next leap promises well under this gain. */
export function promisesLess({ move, slope }: Climb, gain: number): boolean {
  return (
    move.kind === 'leap' && slope !== undefined && 4 * dot(move.direction, slope.gradient) < gain
  );
}

/** A single span of iterations will do when the next leap, too, promises next to nothing. */
function hasConverged(climb: Climb, tolerance: number): boolean {
  if (expectedGain(climb.trace) < tolerance) return true;
  return expectedGain(climb.trace, 1) < tolerance && promisesLess(climb, tolerance);
}

function proposeEm(
  problem: Problem,
  climb: Climb,
  { components, sums }: Foothold,
  kind: 'em' | 'em-held',
): void {
  const next = methodOf(problem).maximise(problem, components, sums, climb.passes);
  climb.trial = kind === 'em' ? maximiseTails(problem, next, sums) : next;
  climb.move = { kind };
}

/** The quasi-Newton leap. A history that leads downhill is forgotten. */
export function leapFrom(slope: Slope, climb: Climb, length = 1): Leap {
  let direction = quasiNewtonDirection(slope, climb.history);
  if (!(dot(direction, slope.gradient) > 0)) {
    climb.history = [];
    direction = slope.step;
  }
  direction = direction.map((size, i) => (slope.gradient[i] === 0 ? slope.step[i] : size));
  const longest = direction.reduce((largest, size) => Math.max(largest, Math.abs(size)), 0);
  return {
    kind: 'leap',
    direction,
    length: Math.min(length, LONGEST_LEAP / longest),
    shortenings: 0,
  };
}

export function proposeLeap(
  problem: Problem,
  climb: Climb,
  from: Foothold,
  slope: Slope,
  move: Leap,
): void {
  climb.trial = methodOf(problem).at(
    problem,
    plus(slope.point, move.direction, move.length),
    from.components,
  );
  climb.move = move;
}

function accept(problem: Problem, climb: Climb, { logLik, doubt, components: sums }: Totals): void {
  const here = { components: climb.trial, logLik, doubt, sums };
  climb.best = here;
  climb.trace.push(logLik);

  const before = climb.slope;
  const informed = climb.history.length > 0;
  const slope =
    !informed && climb.trace.length < PLAIN_STEPS
      ? undefined
      : methodOf(problem).slope(problem, here.components, sums);
  climb.slope = slope;
  if (!slope || !(before || informed)) {
    proposeEm(problem, climb, here, 'em');
    return;
  }

  const secant = before && secantBetween(before, slope);
  if (secant) climb.history = remembered(climb.history, secant);
  // Where the surface curves upwards, as it does near a saddle, the leaps grow.
  const length = secant || !before ? 1 : 2 * (climb.move.kind === 'leap' ? climb.move.length : 1);
  proposeLeap(problem, climb, here, slope, leapFrom(slope, climb, length));
}

/** Returns false once even EM cannot gain. */
function retreat(problem: Problem, climb: Climb, best: Foothold, logLik: number): boolean {
  const { move, slope } = climb;
  if (move.kind === 'leap' && slope && move.shortenings < MOST_SHORTENINGS) {
    // The top of the parabola with the known slope at one end and the known height at the other.
    const promised = move.length * dot(move.direction, slope.gradient);
    const share = clamp(promised / (2 * (promised + best.logLik - logLik)) || 0, 0.1, 0.5);
    proposeLeap(problem, climb, best, slope, {
      ...move,
      length: share * move.length,
      shortenings: move.shortenings + 1,
    });
    return true;
  }
  if (move.kind === 'em-held') return false;
  climb.history = [];
  proposeEm(problem, climb, best, move.kind === 'leap' ? 'em' : 'em-held');
  return true;
}

/**
 * Takes in the statistics of `climb.trial`, which are undefined if it had a singular Σ, and
 * proposes the next trial. `tolerance` is in log-likelihood; at 0 the climb never ends.
 */
export function advance(
  problem: Problem,
  climb: Climb,
  statistics: Totals | undefined,
  tolerance: number,
): void {
  climb.passes++;
  const { best } = climb;
  const logLik =
    statistics && Number.isFinite(statistics.logLik) ? statistics.logLik : Number.NEGATIVE_INFINITY;

  if (statistics && logLik > (best?.logLik ?? Number.NEGATIVE_INFINITY)) {
    accept(problem, climb, statistics);
    if (hasConverged(climb, tolerance)) climb.status = 'converged';
  } else if (!best) {
    climb.status = 'failed';
  } else if (!retreat(problem, climb, best, logLik)) {
    climb.trace.push(best.logLik);
    if (tolerance > 0) climb.status = 'converged';
  }
}
