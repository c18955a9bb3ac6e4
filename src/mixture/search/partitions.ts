/** Rough partitions of the rows, from which EM sets out. Rows are arrays of coordinates. */
import {
  applied,
  cholesky,
  invertLower,
  logDeterminant,
  type Matrix,
  scaled,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { drawIndex, type Random } from '../../numerics/random.ts';
import {
  addTo,
  indexOfMax,
  plus,
  sum,
  tabulate,
  times,
  type Vector,
  zeros,
} from '../../numerics/vector.ts';

export interface Cloud {
  mean: Vector;
  covariance: Matrix;
}

export function centroidOf(rows: Vector[]): Vector {
  const total = zeros(rows[0].length);
  for (const row of rows) addTo(total, row);
  return times(total, 1 / rows.length);
}

/** With `prior` counted as one more row's worth of covariance, so that a few rows are never singular. */
export function cloudOf(rows: Vector[], prior: Matrix): Cloud {
  const mean = centroidOf(rows);
  const scatter = scaled(prior, 1);
  for (const row of rows) {
    for (let i = 0; i < mean.length; i++) {
      const offset = row[i] - mean[i];
      const line = scatter[i];
      for (let j = 0; j <= i; j++) line[j] += offset * (row[j] - mean[j]);
    }
  }
  const covariance = zeroMatrix(mean.length).map((line, i) =>
    line.map((_, j) => scatter[Math.max(i, j)][Math.min(i, j)] / (rows.length + 1)),
  );
  return { mean, covariance };
}

export function groupRows<T>(rows: T[], labels: number[], count: number): T[][] {
  const groups = tabulate<T[]>(count, () => []);
  for (let i = 0; i < rows.length; i++) groups[labels[i]].push(rows[i]);
  return groups;
}

export function squaredDistance(a: Vector, b: Vector): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) {
    const gap = a[j] - b[j];
    total += gap * gap;
  }
  return total;
}

export function nearestCentres(rows: Vector[], centres: Vector[]): number[] {
  return rows.map((row) => {
    let nearest = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let g = 0; g < centres.length; g++) {
      const distance = squaredDistance(row, centres[g]);
      if (distance < least) {
        nearest = g;
        least = distance;
      }
    }
    return nearest;
  });
}

export function nearestRows(rows: Vector[], centre: Vector, count: number): Vector[] {
  const distances = Float64Array.from(rows, (row) => squaredDistance(row, centre));
  const reach = distances.toSorted()[Math.min(count, rows.length) - 1];
  return rows.filter((_, i) => distances[i] <= reach);
}

/** k-means++ (Arthur and Vassilvitskii 2007), keeping the best of several draws for each centre. */
export function spreadCentres(
  rows: Vector[],
  count: number,
  draws: number,
  random: Random,
): Vector[] {
  const centres = [rows[random.integer(rows.length)]];
  let distances = rows.map((row) => squaredDistance(row, centres[0]));
  while (centres.length < count) {
    const drawn = tabulate(draws, () => rows[drawIndex(distances, random)]);
    const after = drawn.map((centre) =>
      rows.map((row, i) => Math.min(distances[i], squaredDistance(row, centre))),
    );
    const best = indexOfMax(after.map((values) => -sum(values)));
    centres.push(drawn[best]);
    distances = after[best];
  }
  return centres;
}

function same(a: number[], b: number[]): boolean {
  return a.every((label, i) => label === b[i]);
}

export function kMeans(rows: Vector[], start: Vector[], rounds: number): number[] {
  let labels = nearestCentres(rows, start);
  for (let round = 0; round < rounds; round++) {
    const centres = groupRows(rows, labels, start.length).map((group, g) =>
      group.length > 0 ? centroidOf(group) : start[g],
    );
    const before = labels;
    labels = nearestCentres(rows, centres);
    if (same(before, labels)) break;
  }
  return labels;
}

/** The squared Mahalanobis distance from a cloud, plus the log of its determinant. */
export function costIn({ mean, covariance }: Cloud): (row: Vector) => number {
  const lower = cholesky(covariance);
  if (!lower) return () => Number.POSITIVE_INFINITY;
  const whitening = invertLower(lower);
  const centre = applied(whitening, mean);
  const logSize = logDeterminant(lower);
  return (row) => {
    let cost = logSize;
    for (let i = 0; i < row.length; i++) {
      const line = whitening[i];
      let w = -centre[i];
      for (let j = 0; j <= i; j++) w += line[j] * row[j];
      cost += w * w;
    }
    return cost;
  };
}

/** k-means under each cluster's own covariance. Its objective cannot show convergence, so rounds are few. */
export function mahalanobisKMeans(
  rows: Vector[],
  start: number[],
  count: number,
  prior: Matrix,
  rounds: number,
): number[] {
  let labels = start;
  for (let round = 0; round < rounds; round++) {
    const groups = groupRows(rows, labels, count);
    if (groups.some((group) => group.length <= prior.length)) break;
    const costs = groups.map((group) => costIn(cloudOf(group, prior)));
    labels = rows.map((row) => indexOfMax(costs.map((cost) => -cost(row))));
  }
  return labels;
}

export function whitenedRows(rows: Vector[], { mean, covariance }: Cloud): Vector[] {
  const lower = cholesky(covariance);
  if (!lower) return rows;
  const whitening = invertLower(lower);
  return rows.map((row) => applied(whitening, plus(row, mean, -1)));
}
