/** The two axes that best show a table's clusters. */
import {
  added,
  diagonalMatrix,
  type Matrix,
  scaled,
  timesTransposed,
  weightedSum,
} from '../../numerics/matrix.ts';
import { normalCdf } from '../../numerics/special.ts';
import { dot, indexOfMax, plus, sum, type Vector } from '../../numerics/vector.ts';
import type { Combination } from '../model/projection.ts';
import { discriminants } from './discriminants.ts';
import {
  blurOf,
  type DrawnRows,
  type StandardRows,
  scatterOf,
  standardRows,
} from './standard-rows.ts';

/** Of more columns, only those that are most telling by themselves are paired. */
const MOST_PAIRED = 40;
/** A small cluster's covariance leans on the pooled one, as if that were this many rows. */
const POOLED_ROWS = 3;
/** Columns are easier to read, so directions must spare this share of the rows, and of the confusion. */
const LEAST_GAIN = 0.03;
const LEAST_RELATIVE_GAIN = 1 / 3;
/** A row with a missing cell has no place along a direction. */
const LEAST_COMPLETE = 0.9;

export interface Direction extends Combination {
  /** The columns, by their weight in standard units, heaviest first. */
  heaviest: number[];
  /** False for the second direction of two clusters, which only spreads the rows out. */
  separates: boolean;
}

export interface TellingAxes {
  /** The columns in which the clusters overlap least. */
  pair: [number, number];
  /** Two, or none. */
  directions: Direction[];
  /** The directions part the clusters clearly better than the pair does. */
  preferDirections: boolean;
}

/**
 * About what share of the rows would be taken for another cluster's, in a plane of two of the
 * coordinates that `see` gives. Each two clusters count as normals with their mean covariance.
 */
function confusionOf({ clusters }: StandardRows, see: (rows: Matrix) => Matrix, blur: Vector) {
  const scatters = clusters.map(({ rows }) => scatterOf(see(rows)));
  const n = sum(clusters.map(({ rows }) => rows.length));
  const pooled = weightedSum(
    scatters.map(({ scatter }) => scatter),
    clusters.map(() => POOLED_ROWS / n),
  );
  const covariances = scatters.map(({ scatter }, g) =>
    added(
      scaled(added(scatter, pooled), 1 / (clusters[g].rows.length + POOLED_ROWS)),
      diagonalMatrix(blur),
    ),
  );
  const rivals = clusters.flatMap(({ share }, g) =>
    clusters.slice(0, g).map((other, h) => ({
      weight: 2 * Math.sqrt(share * other.share),
      gap: plus(scatters[g].mean, scatters[h].mean, -1),
      a: covariances[g],
      b: covariances[h],
    })),
  );
  return (x: number, y: number) => {
    let confusion = 0;
    for (const { weight, gap, a, b } of rivals) {
      const xx = (a[x][x] + b[x][x]) / 2;
      const xy = (a[x][y] + b[x][y]) / 2;
      const yy = (a[y][y] + b[y][y]) / 2;
      const further = x === y ? 0 : (gap[y] - (gap[x] * xy) / xx) ** 2 / (yy - xy ** 2 / xx);
      confusion += weight * normalCdf(-Math.sqrt(gap[x] ** 2 / xx + further) / 2);
    }
    return confusion;
  };
}

function confusionInColumns(sample: StandardRows, columns: number[]) {
  return confusionOf(
    sample,
    (rows) => rows.map((row) => columns.map((j) => row[j])),
    columns.map((j) => blurOf(sample.levels[j])),
  );
}

/** A column of two values draws two lines, so it is plotted only for want of others. */
function hopefulColumns(sample: StandardRows): number[] {
  const all = [...sample.levels.keys()];
  const graded = all.filter((j) => sample.levels[j] > 2);
  const columns = graded.length >= 2 ? graded : all;
  if (columns.length <= MOST_PAIRED) return columns;
  return columns
    .map((j) => ({ j, alone: confusionInColumns(sample, [j])(0, 0) }))
    .sort((a, b) => a.alone - b.alone)
    .slice(0, MOST_PAIRED)
    .map(({ j }) => j)
    .sort((a, b) => a - b);
}

function bestPair(sample: StandardRows): { pair: [number, number]; confusion: number } {
  const columns = hopefulColumns(sample);
  const confusion = confusionInColumns(sample, columns);
  const pairs = columns.flatMap((up, y) =>
    columns.slice(0, y).map((across, x) => ({
      pair: [across, up] satisfies [number, number],
      confusion: confusion(x, y),
    })),
  );
  return pairs[indexOfMax(pairs.map(({ confusion }) => -confusion))];
}

function inTableUnits(standard: Vector, sample: StandardRows, place: number): Direction {
  const weights = standard.map((weight, j) => weight / sample.units[j]);
  return {
    weights,
    offset: -dot(weights, sample.centre),
    heaviest: [...standard.keys()].sort((a, b) => Math.abs(standard[b]) - Math.abs(standard[a])),
    separates: place < sample.clusters.length - 1,
  };
}

/** Undefined where there is nothing to choose: with two columns, or without two clusters that have complete rows. */
export function tellingAxes(drawn: DrawnRows): TellingAxes | undefined {
  const sample = standardRows(drawn);
  if (!sample || sample.centre.length <= 2) return undefined;
  const { pair, confusion } = bestPair(sample);
  const found = discriminants(sample);
  if (!found) return { pair, directions: [], preferDirections: false };

  const blur = found.map((weights) =>
    sum(weights.map((weight, j) => weight ** 2 * blurOf(sample.levels[j]))),
  );
  const gain = confusion - confusionOf(sample, (rows) => timesTransposed(rows, found), blur)(0, 1);
  return {
    pair,
    directions: found.map((standard, place) => inTableUnits(standard, sample, place)),
    preferDirections:
      sample.complete >= LEAST_COMPLETE &&
      gain >= Math.max(LEAST_GAIN, LEAST_RELATIVE_GAIN * confusion),
  };
}
