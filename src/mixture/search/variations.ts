/**
 * Starts made by changing part of a good fit. With many components a fresh start rarely gets all of
 * them right at once, whereas a variation keeps what is right and tries again with the rest.
 */
import { type Family, namedTail, tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import { exp } from '../../numerics/elementary.ts';
import {
  added,
  applied,
  cholesky,
  eigen,
  logDeterminant,
  plusOuter,
  scaled,
  solveLower,
  weightedSum,
} from '../../numerics/matrix.ts';
import { createRandom, drawIndex, type Random } from '../../numerics/random.ts';
import { dot, indexOfMax, plus, tabulate, times, type Vector } from '../../numerics/vector.ts';
import { feasible } from '../em/feasible.ts';
import type { Problem } from '../em/problem.ts';
import { cloudOfComponent, componentOf, randomLean } from '../model/moment-matching.ts';
import type { Component } from '../model/parameters.ts';
import { type Cloud, cloudOf, costIn, nearestRows } from './partitions.ts';
import { startingTail } from './starts.ts';

interface Setting {
  family: Family;
  problem: Problem;
  components: Component[];
  clouds: Cloud[];
  rows: Vector[];
  random: Random;
  /** Counts the uses of a move, so that it can take the components in turn. */
  turn: number;
}

function shaped(
  { family, problem, components, random }: Setting,
  weight: number,
  cloud: Cloud,
  share?: number,
): Component {
  const lean = randomLean(cloud.mean.length, random);
  const tail =
    problem.nu === 'shared'
      ? namedTail(family, tailOf(family, components[0]))
      : startingTail(family, problem);
  return componentOf(family, weight, cloud, { ...lean, share: share ?? lean.share }, tail);
}

/** Bhattacharyya's coefficient of two normal clouds: 1 if they coincide, 0 if far apart. */
function affinity(a: Cloud, b: Cloud): number {
  const [lowerA, lowerB, lower] = [
    a.covariance,
    b.covariance,
    scaled(added(a.covariance, b.covariance), 0.5),
  ].map(cholesky);
  if (!lowerA || !lowerB || !lower) return 0;
  const gap = solveLower(lower, plus(a.mean, b.mean, -1));
  return exp(
    -dot(gap, gap) / 8 -
      logDeterminant(lower) / 2 +
      (logDeterminant(lowerA) + logDeterminant(lowerB)) / 4,
  );
}

/** Two components that overlap, more likely the more they do. */
function overlappingPair({ clouds, random }: Setting): [number, number] {
  const pairs = clouds.flatMap((_, a) =>
    clouds.slice(0, a).map((_other, b): [number, number] => [a, b]),
  );
  return pairs[
    drawIndex(
      pairs.map(([a, b]) => affinity(clouds[a], clouds[b]) + 1e-4),
      random,
    )
  ];
}

function merged(
  { components, clouds }: Setting,
  a: number,
  b: number,
): { weight: number; cloud: Cloud } {
  const weight = components[a].weight + components[b].weight;
  const share = components[b].weight / weight;
  const gap = plus(clouds[b].mean, clouds[a].mean, -1);
  const within = weightedSum([clouds[a].covariance, clouds[b].covariance], [1 - share, share]);
  return {
    weight,
    cloud: {
      mean: plus(clouds[a].mean, gap, share),
      covariance: plusOuter(within, share * (1 - share), gap),
    },
  };
}

/** One standard deviation of a cloud, along its longest axis or in a random direction. */
function splittingAxis({ covariance, mean }: Cloud, random: Random): Vector {
  if (random.uniform() < 0.4) {
    const { values, axes } = eigen(covariance);
    return times(
      axes[mean.length - 1],
      Math.sqrt(values[mean.length - 1]) * Math.sign(random.normal()),
    );
  }
  const direction = mean.map(random.normal);
  return times(
    applied(cholesky(covariance) ?? covariance, direction),
    1 / Math.sqrt(dot(direction, direction)),
  );
}

/** Two components that together keep the cloud's mean and covariance. */
function split(setting: Setting, weight: number, cloud: Cloud): Component[] {
  const axis = times(splittingAxis(cloud, setting.random), 0.85);
  const covariance = plusOuter(cloud.covariance, -1, axis);
  const share = 0.15 + 0.35 * setting.random.uniform();
  const odds = Math.sqrt(share / (1 - share));
  return [
    shaped(setting, weight * share, { mean: plus(cloud.mean, axis, 1 / odds), covariance }, 0.2),
    shaped(setting, weight * (1 - share), { mean: plus(cloud.mean, axis, -odds), covariance }, 0.2),
  ];
}

/** One component leans another way. */
function leanAnew(setting: Setting): Component[] {
  const { components, clouds, turn } = setting;
  const g = turn % components.length;
  return components.with(g, shaped(setting, components[g].weight, clouds[g]));
}

/** Two neighbours share out their rows anew. */
function redivide(setting: Setting): Component[] {
  const [a, b] = overlappingPair(setting);
  const { weight, cloud } = merged(setting, a, b);
  return [
    ...setting.components.filter((_, g) => g !== a && g !== b),
    ...split(setting, weight, cloud),
  ];
}

/** Two neighbours become one, and a third is split (Ueda and others 2000). */
function mergeAndSplit(setting: Setting): Component[] {
  const { components, clouds, random } = setting;
  const [a, b] = overlappingPair(setting);
  const c = drawIndex(
    components.map(({ weight }, g) => (g === a || g === b ? 0 : Math.sqrt(weight))),
    random,
  );
  const { weight, cloud } = merged(setting, a, b);
  const untouched = components.filter((_, g) => g !== a && g !== b && g !== c);
  return [
    ...untouched,
    shaped(setting, weight, cloud, 0.2),
    ...split(setting, components[c].weight, clouds[c]),
  ];
}

/** Two neighbours become one, and a small component is planted on some row and those nearest it. */
function mergeAndPlant(setting: Setting): Component[] {
  const { components, rows, random } = setting;
  const [a, b] = overlappingPair(setting);
  const { weight, cloud } = merged(setting, a, b);
  const share = (0.1 + 0.4 * random.uniform()) / components.length;
  // Of a few rows the one furthest from every component is likeliest to lie in a cluster that was missed.
  const drawn = tabulate(1 + random.integer(8), () => rows[random.integer(rows.length)]);
  const costs = setting.clouds.map(costIn);
  const seed = drawn[indexOfMax(drawn.map((row) => Math.min(...costs.map((cost) => cost(row)))))];
  const planted = cloudOf(
    nearestRows(rows, seed, 2 + seed.length + Math.floor(share * rows.length)),
    cloud.covariance,
  );
  const untouched = components.filter((_, g) => g !== a && g !== b);
  return [...untouched, shaped(setting, weight, cloud, 0.2), shaped(setting, share, planted, 0.2)];
}

/** `rows` is a sample of the data. */
export function variation(
  problem: Problem,
  components: Component[],
  rows: Vector[],
  index: number,
): Component[] {
  const family = familyOf(problem.family);
  const moves = [
    ...(family.skewed ? [leanAnew, leanAnew] : []),
    redivide,
    mergeAndPlant,
    ...(components.length >= 3 ? [mergeAndSplit] : []),
  ];
  const clouds = components.map((component) => cloudOfComponent(family, component));
  const random = createRandom(problem.seed, index, 1);
  const slot = index % moves.length;
  const turn = 2 * Math.floor(index / moves.length) + slot;
  return feasible(
    problem,
    moves[slot]({ family, problem, components, clouds, rows, random, turn }),
  );
}
