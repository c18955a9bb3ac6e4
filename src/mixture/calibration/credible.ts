/** Of the displacements that a chain found, the shifts that a change in the clusters' contents cannot explain. */

import type { Dataset } from '../../data/table.ts';
import {
  added,
  diagonalOf,
  type Matrix,
  part,
  plusOuter,
  scaled,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { addTo, indexOfMax, plus, sum, times, type Vector, zeros } from '../../numerics/vector.ts';
import { pooledColumns, type Subsample, sizeOf } from '../rows/samples.ts';
import { visitRows } from './apply.ts';
import { shiftsAmong } from './shrinkage.ts';
import type { Units } from './start.ts';
import type { CalibratedSample, Calibration } from './types.ts';

export interface ShiftRule {
  /** The noise in a cluster's mean, in units of its variance, for each unit of overlap and of misshape. */
  overlapNoise: number;
  shapeNoise: number;
  /** Twice the log of the likelihood ratio that a column's shifts must reach. */
  evidence: number;
}

/** `npm run bench -- calibration-rules` tries others. */
export const SHIFT_RULE: ShiftRule = { overlapNoise: 1, shapeNoise: 1, evidence: 6 };

/** In the column's variance: the noise of a cluster that a sample lacks, and the least of any. */
const UNKNOWN = 1e4;
const LEAST_NOISE = 1e-8;
const LEAST_SHARE = 1e-6;
const FEWEST_ROWS = 2;

/** Over one sample's standardised rows x, with memberships p: Σpp', and by cluster Σpx and Σpxx'. */
interface Sums {
  overlaps: Matrix;
  totals: Vector[];
  products: Matrix[];
}

function sumsOf(data: Dataset, sample: CalibratedSample, { origin, unit }: Units): Sums {
  const { columns } = data;
  const overlaps = zeroMatrix(sample.shifts.length);
  const totals = sample.shifts.map(() => zeros(columns.length));
  const products = sample.shifts.map(() => zeroMatrix(columns.length));
  visitRows(data, sample, (row, probabilities) => {
    const x = columns.map((column, m) => (column[row] - origin[m]) / unit[m]);
    for (const [k, share] of probabilities.entries()) {
      if (share < LEAST_SHARE) continue;
      for (let l = 0; l < probabilities.length; l++) overlaps[k][l] += share * probabilities[l];
      addTo(totals[k], x, share);
      for (let m = 0; m < x.length; m++) addTo(products[k][m], x, share * x[m]);
    }
  });
  return { overlaps, totals, products };
}

/** A cluster whose rows belong more to another than to itself is a piece of that one. */
function wholesOf(sums: Sums[]): number[][] {
  const overlaps = zeroMatrix(sums[0].overlaps.length);
  for (const own of sums) for (const [k, line] of own.overlaps.entries()) addTo(overlaps[k], line);
  const rootOf = (k: number): number => {
    const host = indexOfMax(overlaps[k]);
    return overlaps[k][host] > overlaps[k][k] ? rootOf(host) : k;
  };
  const roots = overlaps.map((_, k) => rootOf(k));
  return [...new Set(roots)].map((root) => [...roots.keys()].filter((k) => roots[k] === root));
}

/** How unlike the usual one a covariance from so many rows is, beyond chance: a mean over columns. */
function misshapeOf(covariance: Matrix, usual: Matrix, rows: number): number {
  const variances = diagonalOf(usual).map((variance) => variance + LEAST_NOISE);
  const squares = added(covariance, usual, -1).map((line, m) =>
    sum(line.map((difference, l) => difference ** 2 / (variances[m] * variances[l]))),
  );
  return Math.max(0, meanOf(squares) - (usual.length + 1) / rows);
}

/**
 * Where a whole cluster lies and, by sample, how far from there, with the noise in that. Its mean is
 * in doubt where others claim its rows, the more so if it is far rarer or commoner than elsewhere,
 * and where it has another shape, which a shift would not give it.
 */
function measure(pieces: number[], sums: Sums[], rows: number[], rule: ShiftRule) {
  const own = sums.map(({ overlaps, totals, products }, j) => {
    const size = sum(pieces.flatMap((k) => overlaps[k]));
    const total = pieces.map((k) => totals[k]).reduce((a, b) => plus(a, b));
    const product = pieces.map((k) => products[k]).reduce((a, b) => added(a, b));
    const scatter = size > 0 ? plusOuter(product, -1 / size, total) : product;
    const overlap = 1 - sum(part(overlaps, pieces).flat()) / size;
    return { size, share: size / rows[j], total, scatter, overlap: Math.max(0, overlap) };
  });
  const all = Math.max(1, sum(own.map(({ size }) => size)));
  const place = times(
    own.map(({ total }) => total).reduce((a, b) => plus(a, b)),
    1 / all,
  );
  const usual = scaled(
    own.map(({ scatter }) => scatter).reduce((a, b) => added(a, b)),
    1 / all,
  );
  const usualShare = meanOf(own.map(({ share }) => share));
  const bySample = own.map(({ size, share, total, scatter, overlap }) => {
    if (size < FEWEST_ROWS)
      return { observed: zeros(place.length), noise: place.map(() => UNKNOWN) };
    const doubt =
      1 / size +
      rule.overlapNoise * overlap * (1 + Math.log(share / usualShare) ** 2) +
      rule.shapeNoise * misshapeOf(scaled(scatter, 1 / size), usual, size);
    return {
      observed: plus(times(total, 1 / size), place, -1),
      noise: diagonalOf(usual).map((variance) => LEAST_NOISE + doubt * Math.max(0, variance)),
    };
  });
  return { place, bySample };
}

export function withCredibleShifts(
  found: Calibration,
  { columns, samples }: { columns: string[]; samples: Subsample[] },
  rule = SHIFT_RULE,
): Calibration {
  const pooled = pooledColumns(samples);
  const units = { origin: pooled.map(meanOf), unit: pooled.map(deviationOf) };
  const sums = samples.map((sample, j) =>
    sumsOf({ names: columns, columns: sample.columns }, found.samples[j], units),
  );
  const wholes = wholesOf(sums);
  const measured = wholes.map((pieces) => measure(pieces, sums, samples.map(sizeOf), rule));

  const byColumn = units.unit.map((unit, m) => {
    const tableOf = (field: 'observed' | 'noise') =>
      samples.map((_, j) => measured.map(({ bySample }) => bySample[j][field][m]));
    const places = measured.map(({ place }) => place[m]);
    const displacements = { places, observed: tableOf('observed'), noise: tableOf('noise') };
    return shiftsAmong(displacements, rule.evidence).map((line) => line.map((x) => unit * x));
  });

  const shifts = found.samples.map(({ absent }, j) =>
    absent.map((isAbsent, k) => {
      const whole = wholes.findIndex((pieces) => pieces.includes(k));
      return byColumn.map((own) => (isAbsent ? 0 : own[j][whole]));
    }),
  );
  // What is not removed stays in the cluster's mean.
  const clusters = found.clusters.map((cluster, k) => {
    const weights = found.samples.map((sample, j) => sample.weights[k] * sizeOf(samples[j]));
    const mean = [...cluster.mean];
    for (const [j, sample] of found.samples.entries())
      addTo(mean, plus(sample.shifts[k], shifts[j][k], -1), weights[j] / sum(weights));
    return { ...cluster, mean };
  });
  return {
    ...found,
    clusters,
    samples: found.samples.map((sample, j) => ({ ...sample, shifts: shifts[j] })),
  };
}
