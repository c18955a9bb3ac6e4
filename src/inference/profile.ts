/** Profile likelihoods: the best log-likelihood with one parameter held, or two. */
import { formatNumber } from '../data/format.ts';
import { IDENTITY, LOG } from '../numerics/links.ts';
import { maximise } from '../numerics/optimise.ts';
import { evenlySpaced } from '../numerics/statistics.ts';
import { clamp, plus, type Vector } from '../numerics/vector.ts';
import type { Fitted } from './fit.ts';
import type { OnProgress } from './job.ts';
import { holding, type Likelihood, objectiveOf } from './likelihood.ts';
import type { ChartAxis, Section } from './report.ts';

/** Half the 95% point of χ²(1), and those of 50%, 90% and 95% of χ²(2). */
const CUT = 1.920729410347062;
const JOINT_CUTS = [Math.LN2, Math.log(10), Math.log(20)];
const MOST_STEPS = 14;
const EFFORT = { tolerance: 1e-6, iterations: 100 };

type At = Pick<Fitted, 'theta' | 'logLik' | 'covariance'>;

export interface Profile {
  /** In ascending order of the parameter's coordinate. */
  points: { theta: Vector; logLik: number }[];
  /** The 95% interval in the parameter's own units. An end that the data do not set is NaN. */
  interval: [number, number];
}

/** The best of the rest, with the parameters at `places` held where `theta` has them. */
export function bestGiven(likelihood: Likelihood, theta: Vector, places: number[]) {
  const held = new Map(places.map((j) => [j, likelihood.parameters[j].link.value(theta[j])]));
  const { point, value } = maximise(objectiveOf(holding(likelihood, held)), theta, EFFORT);
  return { theta: point, logLik: value };
}

function firstStep({ parameters }: Likelihood, { theta, covariance }: At, j: number): number {
  const error = Math.sqrt(covariance?.[j][j] ?? 0);
  if (parameters[j].link !== IDENTITY) return Math.min(error || 1, 1) / 2;
  return error / 2 || Math.abs(theta[j]) / 10 || 0.1;
}

function profileOf(likelihood: Likelihood, at: At, j: number, onProgress?: OnProgress): Profile {
  const { lower, upper } = objectiveOf(likelihood);
  const top = { theta: at.theta, logLik: at.logLik };
  /** Its square is the fall, and it is nearly straight in the parameter. */
  const root = ({ logLik }: typeof top) => Math.sqrt(Math.max(0, at.logLik - logLik));

  const sides = [-1, 1].map((side) => {
    const points = [top];
    let step = side * firstStep(likelihood, at, j);
    while (points.length <= MOST_STEPS && root(points[points.length - 1]) ** 2 < 2 * CUT) {
      const [last, before = last] = points.slice(-2).reverse();
      const target = clamp(last.theta[j] + step, lower[j], upper[j]);
      if (target === last.theta[j]) break;
      // The others are carried on along the ridge.
      const share =
        before === last ? 0 : (target - last.theta[j]) / (last.theta[j] - before.theta[j]);
      let next = bestGiven(
        likelihood,
        plus(last.theta, plus(last.theta, before.theta, -1), share).with(j, target),
        [j],
      );
      if (!Number.isFinite(next.logLik))
        next = bestGiven(likelihood, last.theta.with(j, target), [j]);
      if (!Number.isFinite(next.logLik)) break;
      if (root(next) - root(last) < 0.15) step *= 1.6;
      points.push(next);
      onProgress?.((side + 1 + points.length / MOST_STEPS) / 4);
    }

    const beyond = points.findIndex((point) => root(point) ** 2 > CUT);
    if (beyond < 0) return { points, end: Number.NaN };
    let inside = points[beyond - 1];
    let outside = points[beyond];
    const between = () =>
      plus(
        inside.theta,
        plus(outside.theta, inside.theta, -1),
        (Math.sqrt(CUT) - root(inside)) / (root(outside) - root(inside)),
      );
    const middle = bestGiven(likelihood, between(), [j]);
    if (root(middle) ** 2 > CUT) outside = middle;
    else inside = middle;
    return { points, end: likelihood.parameters[j].link.value(between()[j]) };
  });
  return {
    points: [...sides[0].points.slice(1).reverse(), ...sides[1].points],
    interval: [sides[0].end, sides[1].end],
  };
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
  const { points, interval } = profileOf(likelihood, at, j, onProgress);
  const [low, high] = interval.map((end) =>
    Number.isNaN(end) ? 'no limit that the data set' : formatNumber(end),
  );
  const x = points.map(({ theta }) => link.value(theta[j]));
  const y = points.map(({ logLik }) => logLik - at.logLik);
  const higher =
    Math.max(...y) > 0.01
      ? ' The profile rises above the fit, so that is not the highest maximum.'
      : '';
  return {
    tab: 'Profile',
    title: `Profile likelihood of ${name}`,
    caption: `The 95% interval, where the curve is above the dashed line, runs from ${low} to ${high}.${higher}`,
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
