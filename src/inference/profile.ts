/** Profile likelihoods: the best log-likelihood with one parameter held, or two. */
import { formatNumber } from '../data/format.ts';
import { IDENTITY, LOG } from '../numerics/links.ts';
import { maximise } from '../numerics/optimisation/optimise.ts';
import { evenlySpaced } from '../numerics/statistics.ts';
import { clamp, plus, type Vector } from '../numerics/vector.ts';
import type { Fitted } from './fit.ts';
import type { OnProgress } from './job.ts';
import { holding, type Likelihood, objectiveOf, roughObjectiveOf } from './likelihood.ts';
import type { ChartAxis, Section } from './report.ts';

/** Half the 95% point of χ²(1), and those of 50%, 90% and 95% of χ²(2). */
export const CUT = 1.920729410347062;
const JOINT_CUTS = [Math.LN2, Math.log(10), Math.log(20)];
const MOST_STEPS = 14;
const EFFORT = { tolerance: 1e-6, iterations: 100 };
/** For the end of an interval: the effort at each point, and how near in `rootAt` the last must come. */
const QUICK = { tolerance: 5e-4, iterations: 30 };
const CLOSE = 0.04;
/** The most by which one step outwards exceeds the one before. */
const GROWTH = 3;

type At = Pick<Fitted, 'theta' | 'logLik' | 'covariance'>;

export interface Point {
  theta: Vector;
  logLik: number;
}

/** The best of the rest, with the parameters at `places` held where `theta` has them. */
export function bestGiven(
  likelihood: Likelihood,
  theta: Vector,
  places: number[],
  effort = EFFORT,
): Point {
  const held = new Map(places.map((j) => [j, likelihood.parameters[j].link.value(theta[j])]));
  const { point, value } = maximise(roughObjectiveOf(holding(likelihood, held)), theta, effort);
  return { theta: point, logLik: value };
}

function firstStep({ parameters }: Likelihood, { theta, covariance }: At, j: number): number {
  const error = Math.sqrt(covariance?.[j][j] ?? 0);
  if (parameters[j].link !== IDENTITY) return Math.min(error || 1, 1) / 2;
  return error / 2 || Math.abs(theta[j]) / 10 || 0.1;
}

/** Its square is the fall from the top, and it is nearly straight in the parameter. */
const rootAt = (top: At, { logLik }: Point) => Math.sqrt(Math.max(0, top.logLik - logLik));

/** The profile at `target`, from the line through two of its points, or from the first if that is better. */
function along(
  likelihood: Likelihood,
  j: number,
  [near, other]: Vector[],
  target: number,
  effort = EFFORT,
): Point {
  const { value, lower, upper } = objectiveOf(likelihood);
  const share = (target - near[j]) / (other[j] - near[j]) || 0;
  const [carried, still] = [plus(near, plus(other, near, -1), share), near].map((theta) =>
    theta.with(j, target).map((entry, k) => clamp(entry, lower[k], upper[k])),
  );
  return bestGiven(likelihood, value(carried) > value(still) ? carried : still, [j], effort);
}

/** A second point on the ridge that the covariance predicts. */
const ridgeFrom = ({ theta, covariance }: At, j: number): Vector =>
  covariance?.[j][j]
    ? plus(theta, covariance[j], 1 / covariance[j][j])
    : theta.with(j, theta[j] + 1);

export interface ProfileEnd {
  /** In the parameter's own units. NaN if the search did not find it. */
  value: number;
  /** The likelihood has not fallen far enough by the end of the parameter's range. */
  isLimit: boolean;
  /** The last point of the profile that was found. */
  last: Point;
}

/** Where the profile has fallen by `cut`, below the fit (side −1) or above it (1), by the secant method. `near` is a point of it that is close to there. */
export function profileEnd(
  likelihood: Likelihood,
  at: At,
  j: number,
  side: number,
  cut = CUT,
  near?: Point,
): ProfileEnd {
  const { link, lowest, highest, vanishes } = likelihood.parameters[j];
  const { lower, upper } = objectiveOf(likelihood);
  const limit = (side > 0 ? highest : vanishes ? 0 : lowest) ?? Number.NaN;
  const goal = Math.sqrt(cut);
  let inside: Point = at;
  let outside: Point | undefined;
  let guide = ridgeFrom(at, j);
  const longest = highest === undefined ? Infinity : Math.max(1, Math.abs(at.theta[j]) / 2);
  let target =
    near?.theta[j] ??
    at.theta[j] + side * Math.min(longest, 2 * Math.SQRT2 * goal * firstStep(likelihood, at, j));

  for (let turn = 0; turn < MOST_STEPS; turn++) {
    target = clamp(target, lower[j], upper[j]);
    if (!outside && Math.abs(target - inside.theta[j]) <= 1e-12 * Math.abs(target))
      return { value: limit, isLimit: true, last: inside };
    const next =
      (turn === 0 && near) ||
      along(likelihood, j, [inside.theta, outside?.theta ?? guide], target, QUICK);
    const [from, root] = [inside, next].map((point) => rootAt(at, point));
    const step = target - inside.theta[j];
    const onward = (step * (goal - root)) / (root - from);
    if (Math.abs(root - goal) < CLOSE && Math.abs(onward) < Math.abs(step) / 10) {
      const value = link.value(clamp(target + onward, lower[j], upper[j]));
      return { value, isLimit: false, last: next };
    }
    if (root < goal) [guide, inside] = [inside.theta, next];
    else outside = next;
    if (outside) {
      const share = (goal - rootAt(at, inside)) / (rootAt(at, outside) - rootAt(at, inside));
      const width = outside.theta[j] - inside.theta[j];
      target = inside.theta[j] + width * clamp(share || 0.5, 0.1, 0.9);
      const isNarrow = Math.abs(width) < 0.02 * Math.abs(target - at.theta[j]);
      if (isNarrow || turn === MOST_STEPS - 1)
        return { value: link.value(inside.theta[j] + width * share), isLimit: false, last: inside };
    } else target += step * (root > from ? clamp(onward / step, 0.05, GROWTH) : GROWTH);
  }
  return { value: Number.NaN, isLimit: false, last: inside };
}

/** The profile where the parameter's coordinate is `target`, reached from the nearest of these points. */
export function profileAt(
  likelihood: Likelihood,
  j: number,
  known: Point[],
  target: number,
): Point {
  const nearest = known
    .map(({ theta }) => theta)
    .sort((a, b) => Math.abs(a[j] - target) - Math.abs(b[j] - target));
  return along(likelihood, j, nearest, target);
}

/** In ascending order of the parameter's coordinate. */
function profilePoints(
  likelihood: Likelihood,
  at: At,
  j: number,
  onProgress?: OnProgress,
): Point[] {
  const { lower, upper } = objectiveOf(likelihood);
  const [below, above] = [-1, 1].map((side) => {
    const points: Point[] = [at];
    let step = side * firstStep(likelihood, at, j);
    while (points.length <= MOST_STEPS && rootAt(at, points[points.length - 1]) ** 2 < 2 * CUT) {
      const [last, before] = points.slice(-2).reverse();
      const target = clamp(last.theta[j] + step, lower[j], upper[j]);
      if (target === last.theta[j]) break;
      const next = along(likelihood, j, [last.theta, before?.theta ?? ridgeFrom(at, j)], target);
      if (!Number.isFinite(next.logLik)) break;
      if (rootAt(at, next) - rootAt(at, last) < 0.15) step *= 1.6;
      points.push(next);
      onProgress?.((side + 1 + points.length / MOST_STEPS) / 4);
    }
    return points;
  });
  return [...below.slice(1).reverse(), ...above];
}

function axisOf({ parameters }: Likelihood, j: number): ChartAxis {
  return { title: parameters[j].name, ...(parameters[j].link === LOG && { scale: 'log' }) };
}

export function profileSection(
  likelihood: Likelihood,
  at: At,
  j: number,
  onProgress?: OnProgress,
): Section {
  const { name, link } = likelihood.parameters[j];
  const points = profilePoints(likelihood, at, j, onProgress);
  const [low, high] = [-1, 1].map((side) => {
    const { value, isLimit } = profileEnd(likelihood, at, j, side);
    return isLimit || Number.isNaN(value) ? 'no limit that the data set' : formatNumber(value);
  });
  const x = points.map(({ theta }) => link.value(theta[j]));
  const y = points.map(({ logLik }) => logLik - at.logLik);
  const higher =
    Math.max(...y) > 0.01
      ? ' The profile rises above the fit, so that is not the highest maximum.'
      : '';
  return {
    tab: 'Profile',
    title: `Profile likelihood of ${name}`,
    caption: `The large-sample 95% interval, where the curve is above the dashed line, runs from ${low} to ${high}.${higher}`,
    content: {
      kind: 'chart',
      x: axisOf(likelihood, j),
      y: { title: 'Log-likelihood, less its maximum' },
      layers: [
        { kind: 'rule', y: -CUT, colour: 'faint' },
        { kind: 'line', x, y },
        { kind: 'points', x, y },
      ],
    },
  };
}

/** Over a grid about the fit. Either parameter may be one that the fit held fixed. */
export function contourSection(
  likelihood: Likelihood,
  at: At,
  pair: [number, number],
  onProgress?: OnProgress,
): Section {
  const SIZE = 9;
  const grids = pair.map((j) => {
    const { link, lowest, highest } = likelihood.parameters[j];
    const reach = 6.5 * firstStep(likelihood, at, j);
    const [least, most] = [lowest, highest].map((end) =>
      end === undefined ? undefined : link.coordinate(end),
    );
    return evenlySpaced(
      Math.max(at.theta[j] - reach, least ?? -Infinity),
      Math.min(at.theta[j] + reach, most ?? Infinity),
      SIZE,
    );
  });
  const logLiks = grids[0].map((first, i) => {
    onProgress?.(i / SIZE);
    let near = at.theta;
    return grids[1].map((second) => {
      const best = bestGiven(likelihood, near.with(pair[0], first).with(pair[1], second), pair);
      if (Number.isFinite(best.logLik)) near = best.theta;
      return best.logLik;
    });
  });
  const top = Math.max(at.logLik, ...logLiks.flat());
  const [x, y] = pair.map((j, k) => grids[k].map(likelihood.parameters[j].link.value));
  const [first, second] = pair.map((j) => likelihood.parameters[j]);
  return {
    tab: 'Profile',
    title: `Joint profile of ${first.name} and ${second.name}`,
    caption: 'The contours enclose 50%, 90% and 95% confidence regions, and the point is the fit.',
    content: {
      kind: 'chart',
      x: axisOf(likelihood, pair[0]),
      y: axisOf(likelihood, pair[1]),
      layers: [
        {
          kind: 'contours',
          x,
          y,
          heights: logLiks.map((row) => row.map((value) => Math.max(value - top, -50))),
          levels: JOINT_CUTS.map((cut) => -cut),
        },
        {
          kind: 'points',
          colour: 'ink',
          x: [first.link.value(at.theta[pair[0]])],
          y: [second.link.value(at.theta[pair[1]])],
        },
      ],
    },
  };
}
