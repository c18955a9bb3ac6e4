/** Two moves of the burn-in, for what Gibbs steps do too slowly: finding ψ, and joining clusters. */
import { HALF_NORMAL_MEAN, HALF_NORMAL_VARIANCE } from '../../families/half-normal.ts';
import { skewNormal } from '../../families/skew-normal.ts';
import { cbrt, exp, log, log1p } from '../../numerics/elementary.ts';
import {
  added,
  applied,
  invertLower,
  plusOuter,
  positiveCholesky,
  scaled,
  solveLower,
} from '../../numerics/matrix.ts';
import { addTo, dot, plus, sum, times, type Vector, zeros } from '../../numerics/vector.ts';
import { geometryOf, positionOf } from '../model/geometry.ts';
import { centroidOf, cloudOf } from '../search/partitions.ts';
import { type Cluster, componentIn, covarianceOf, type Priors } from './model.ts';

/** The third central moment of |N(0, 1)|. */
const HALF_NORMAL_THIRD_MOMENT = 0.21801;
/** In units of the covariance. At 1.659, G would be singular. */
const LONGEST_SKEWNESS = 1.55;
/** Pairs farther apart than this squared Mahalanobis distance are not tried. */
const MERGING_REACH = 25;
const PAIRS_TRIED = 3;

/** A cluster's rows, by sample. */
export type Members = Vector[][];

const sizeOf = (members: Members) => sum(members.map(({ length }) => length));

export function hasEnoughRows(members: Members, columns: number): boolean {
  return sizeOf(members) >= 5 * columns + members.length;
}

/** The skew-normal with the rows' first two moments, skewed along their third. */
export function momentFit(members: Members, priors: Priors): Cluster {
  const pooledMean = centroidOf(members.flat());
  const means = members.map((rows) => (rows.length > 0 ? centroidOf(rows) : pooledMean));
  const residuals = members.flatMap((rows, j) => rows.map((row) => plus(row, means[j], -1)));
  const { covariance } = cloudOf(residuals, priors.totalScale.scale);

  const lower = positiveCholesky(covariance);
  const whitening = invertLower(lower);
  const third = zeros(pooledMean.length);
  for (const residual of residuals) {
    const x = applied(whitening, residual);
    addTo(third, x, dot(x, x) / residuals.length);
  }
  const size = Math.sqrt(dot(third, third));
  const length = Math.min(cbrt(size / HALF_NORMAL_THIRD_MOMENT), LONGEST_SKEWNESS);
  const skewness = applied(lower, times(third, size > 0 ? length / size : 0));

  const locations = means.map((mean) => plus(mean, skewness, -HALF_NORMAL_MEAN));
  return {
    locations,
    centre: centroidOf(locations),
    spread: priors.spread.scale,
    skewness,
    scale: plusOuter(covariance, -HALF_NORMAL_VARIANCE, skewness),
  };
}

function logDensityOf(cluster: Cluster): (sample: number, row: Vector) => number {
  const shape = geometryOf(componentIn(cluster, 0));
  const geometries = cluster.locations.map((location) => ({ ...shape, location }));
  return (sample, row) =>
    skewNormal.logDensity(positionOf(geometries[sample], row), [], row.length) -
    shape.logDeterminant / 2;
}

/** The log-likelihood that the pair's rows lose under one cluster in place of two. */
function lossOfMerging(pair: Cluster[], members: Members[], merged: Cluster): number {
  const [logFirst, logSecond, logMerged] = [...pair, merged].map(logDensityOf);
  let loss = 0;
  for (const sample of merged.locations.keys()) {
    const [first, second] = members.map((rows) => rows[sample]);
    const logOdds = log((first.length + 0.5) / (second.length + 0.5));
    const logSecondShare = -log1p(exp(logOdds));
    for (const row of [...first, ...second]) {
      const a = logOdds + logFirst(sample, row);
      const b = logSecond(sample, row);
      const mixed = logSecondShare + Math.max(a, b) + log1p(exp(-Math.abs(a - b)));
      loss += mixed - logMerged(sample, row);
    }
  }
  return loss;
}

function nearPairs(clusters: Cluster[], members: Members[]): [number, number][] {
  const occupied = [...clusters.keys()].filter((k) => sizeOf(members[k]) > 0);
  const means = members.map((rows, k) => (occupied.includes(k) ? centroidOf(rows.flat()) : []));
  const pairs = occupied.flatMap((a, i) =>
    occupied.slice(i + 1).map((b) => {
      const average = scaled(added(covarianceOf(clusters[a]), covarianceOf(clusters[b])), 0.5);
      const gap = solveLower(positiveCholesky(average), plus(means[a], means[b], -1));
      return { a, b, distance: dot(gap, gap) };
    }),
  );
  return pairs
    .filter(({ distance }) => distance < MERGING_REACH)
    .sort((one, other) => one.distance - other.distance)
    .map(({ a, b }) => [a, b]);
}

/** The nearest pair whose coarsened loss is under BIC's price for a cluster, if there is one. */
export function findMerge(clusters: Cluster[], members: Members[], priors: Priors, zeta: number) {
  const samples = members[0].length;
  const p = priors.centre.mean.length;
  const parameters = samples * p + p + (p * (p + 1)) / 2 + samples;
  let tried = 0;
  for (const [kept, emptied] of nearPairs(clusters, members)) {
    const both = members[kept].map((rows, sample) => [...rows, ...members[emptied][sample]]);
    if (!hasEnoughRows(both, p)) continue;
    const merged = momentFit(both, priors);
    const pair = [kept, emptied];
    const loss = lossOfMerging(
      pair.map((k) => clusters[k]),
      pair.map((k) => members[k]),
      merged,
    );
    const price = (parameters / 2) * log(Math.max(zeta * sizeOf(both), 2));
    if (zeta * loss < price) return { kept, emptied, merged };
    if (++tried === PAIRS_TRIED) break;
  }
  return undefined;
}
