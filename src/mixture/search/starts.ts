/** Fresh starts. Start i of a seed is always the same, whichever worker makes it. */
import type { Family, NamedTail } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import { pow } from '../../numerics/elementary.ts';
import { diagonalMatrix, diagonalOf, scaled } from '../../numerics/matrix.ts';
import { createRandom, type Random, sampleIndices } from '../../numerics/random.ts';
import { clamp, tabulate, times, type Vector } from '../../numerics/vector.ts';
import { feasible, feasibleTail } from '../em/feasible.ts';
import type { Problem } from '../em/problem.ts';
import { componentOf, leanOfRows, principalLean, randomLean } from '../model/moment-matching.ts';
import type { Component } from '../model/parameters.ts';
import { isScaleFree } from '../model/structures.ts';
import { relativeUnits } from '../rows/standardise.ts';
import {
  type Cloud,
  cloudOf,
  groupRows,
  kMeans,
  mahalanobisKMeans,
  nearestCentres,
  spreadCentres,
  whitenedRows,
} from './partitions.ts';

/** Rows further out than this many spreads are pulled in, so that no start is spent on an outlier. */
const FARTHEST = 8;

interface Setting {
  rows: Vector[];
  count: number;
  whole: Cloud;
  /** A small covariance that keeps clouds of a few rows regular. */
  prior: number[][];
  /** The rows as the structure sees them: in the user's units, unless it is scale-free. */
  seen: Vector[];
  random: Random;
}

function bySpreadKMeans({ seen, count, random }: Setting): number[] {
  return kMeans(seen, spreadCentres(seen, count, 3, random), 10);
}

function byMahalanobisKMeans(setting: Setting): number[] {
  const { rows, count, prior, random } = setting;
  return mahalanobisKMeans(
    rows,
    kMeans(rows, spreadCentres(rows, count, 2, random), 2),
    count,
    prior,
    3,
  );
}

function byRandomCentres({ rows, count, random }: Setting): number[] {
  return nearestCentres(
    rows,
    Array.from(sampleIndices(rows.length, count, random), (i) => rows[i]),
  );
}

function byWhitenedKMeans({ rows, count, whole, random }: Setting): number[] {
  const whitened = whitenedRows(rows, whole);
  return kMeans(whitened, spreadCentres(whitened, count, 1, random), 5);
}

const PARTITIONS = [bySpreadKMeans, byMahalanobisKMeans, byRandomCentres, byWhitenedKMeans];

/** The family's first choice, or else a random one of its starting values. */
export function startingTail(family: Family, problem: Problem, random?: Random): NamedTail {
  const tail = family.tail?.parameters.map(
    ({ starts }) => starts[random?.integer(starts.length) ?? 0],
  );
  return feasibleTail(family, problem, tail ?? []);
}

export function freshStart(problem: Problem, sample: Vector[], index: number): Component[] {
  const family = familyOf(problem.family);
  const random = createRandom(problem.seed, index);
  const count = problem.components;
  const p = problem.frame.columns.length;

  const rows = sample.map((row) => row.map((value) => clamp(value, -FARTHEST, FARTHEST)));
  const whole = cloudOf(rows, diagonalMatrix(tabulate(p, () => 0.01)));
  const prior = scaled(diagonalMatrix(diagonalOf(whole.covariance)), 0.1 / pow(count, 2 / p));
  const units = relativeUnits(problem.frame);
  const seen = isScaleFree(problem.structure)
    ? rows
    : rows.map((row) => row.map((value, j) => value * units[j]));
  const labels = PARTITIONS[index % PARTITIONS.length]({ rows, count, whole, prior, seen, random });

  // The first round of partitions leans as its rows do; later ones try other directions too.
  const firstRound = index < PARTITIONS.length;
  const tail = startingTail(family, problem, firstRound ? undefined : random);
  const components = groupRows(rows, labels, count).map((group) => {
    const members = group.length > 0 ? group : [rows[random.integer(rows.length)]];
    const cloud = cloudOf(members, prior);
    let lean = randomLean(p, random);
    const choice = firstRound ? 0 : random.integer(4);
    if (family.skewed && choice < 3) lean = leanOfRows(members, cloud);
    if (choice === 2) lean.direction = times(lean.direction, -1);
    if (problem.structure === 'KRON' && firstRound) lean = principalLean(cloud, units, index);
    return componentOf(family, members.length, cloud, lean, tail);
  });
  return feasible(problem, components);
}
