/** Of the displacements that a chain found, the shifts that abundance and overlap cannot explain. */
import type { Dataset } from '../../data/table.ts';
import { log } from '../../numerics/elementary.ts';
import { type Matrix, part, zeroMatrix } from '../../numerics/matrix.ts';
import { deviationOf, meanOf, rangeOf } from '../../numerics/statistics.ts';
import { addTo, indexOfMax, plus, sum, times, type Vector, zeros } from '../../numerics/vector.ts';
import { pooledColumns, type Subsample, sizeOf } from '../rows/samples.ts';
import { calibrateRows, visitRows } from './apply.ts';
import { divergenceOf } from './divergence.ts';
import { offsetsOf } from './offsets.ts';
import { shiftsAmong } from './shrinkage.ts';
import type { Units } from './start.ts';
import type { CalibratedSample, Calibration, Limits } from './types.ts';

export interface ShiftRule {
  /** The noise in the mean of a cluster that shares all its rows, in units of its variance. */
  overlapNoise: number;
  /** Twice the log of the likelihood ratio that a column's shifts must reach. */
  evidence: number;
}

/** `npm run bench -- calibration-rules` tries others. */
export const SHIFT_RULE: ShiftRule = { overlapNoise: 3, evidence: 6 };

/** In the column's variance: the noise of a cluster that a sample lacks, and the least of any. */
const UNKNOWN = 1e4;
const LEAST_NOISE = 1e-8;
const LEAST_SHARE = 1e-6;
const FEWEST_ROWS = 2;

/** Over one sample's standardised rows x, with memberships p: Σpp', and by cluster Σpx and Σpx². */
interface Sums {
  overlaps: Matrix;
  totals: Vector[];
  squares: Vector[];
}

function sumsOf(data: Dataset, sample: CalibratedSample, { origin, unit }: Units): Sums {
  const { columns } = data;
  const overlaps = zeroMatrix(sample.shifts.length);
  const totals = sample.shifts.map(() => zeros(columns.length));
  const squares = sample.shifts.map(() => zeros(columns.length));
  visitRows(data, sample, (row, probabilities) => {
    const x = columns.map((column, m) => (column[row] - origin[m]) / unit[m]);
    for (const [k, share] of probabilities.entries()) {
      if (share < LEAST_SHARE) continue;
      for (let l = 0; l < probabilities.length; l++) overlaps[k][l] += share * probabilities[l];
      addTo(totals[k], x, share);
      for (let m = 0; m < x.length; m++) squares[k][m] += share * x[m] ** 2;
    }
  });
  return { overlaps, totals, squares };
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

const totalOf = (vectors: Vector[]) => vectors.reduce((a, b) => plus(a, b));

/**
 * Where a whole cluster lies and, by sample, how far from there, with the noise in that. Its mean is
 * in doubt where others claim its rows, the more so if it is far rarer or commoner than elsewhere.
 */
function measure(pieces: number[], sums: Sums[], rows: number[], { overlapNoise }: ShiftRule) {
  const own = sums.map(({ overlaps, totals, squares }, j) => {
    const size = sum(pieces.flatMap((k) => overlaps[k]));
    const total = totalOf(pieces.map((k) => totals[k]));
    const scatter = totalOf(pieces.map((k) => squares[k])).map((square, m) =>
      size > 0 ? Math.max(0, square - total[m] ** 2 / size) : 0,
    );
    const overlap = Math.max(0, 1 - sum(part(overlaps, pieces).flat()) / size);
    return { size, share: size / rows[j], total, scatter, overlap };
  });
  const all = Math.max(1, sum(own.map(({ size }) => size)));
  const place = times(totalOf(own.map(({ total }) => total)), 1 / all);
  const variances = times(totalOf(own.map(({ scatter }) => scatter)), 1 / all);
  const usualShare = meanOf(own.map(({ share }) => share));
  const bySample = own.map(({ size, share, total, overlap }) => {
    if (size < FEWEST_ROWS)
      return { observed: zeros(place.length), noise: place.map(() => UNKNOWN) };
    const doubt = 1 / size + overlapNoise * overlap * (1 + log(share / usualShare) ** 2);
    return {
      observed: plus(times(total, 1 / size), place, -1),
      noise: variances.map((variance) => LEAST_NOISE + doubt * variance),
    };
  });
  return { place, bySample };
}

/** An end at which every sample stops is the instrument's, and did not move with the cells. */
function limitsOf(samples: Float64Array[]): Limits {
  const ranges = samples.map(rangeOf);
  const [lowest, highest] = ranges[0].map((end, i) =>
    ranges.every((range) => range[i] === end) ? end : undefined,
  );
  return { lowest, highest };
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
    // A sample that lies aside as a whole needs no cluster to vouch for that.
    const offsets = offsetsOf(samples.map((own) => own.columns[m].map((value) => value / unit)));
    const displacements = {
      places: measured.map(({ place }) => place[m]),
      observed: offsets.map((offset, j) =>
        measured.map(({ bySample }) => bySample[j].observed[m] - offset),
      ),
      noise: offsets.map((_, j) => measured.map(({ bySample }) => bySample[j].noise[m])),
    };
    const centre = meanOf(offsets);
    return shiftsAmong(displacements, rule.evidence).map((line, j) =>
      line.map((shift) => unit * (shift + offsets[j] - centre)),
    );
  });

  const limits = columns.map((_, m) => limitsOf(samples.map((own) => own.columns[m])));
  const proposed = found.samples.map((sample, j) => ({
    ...sample,
    limits,
    shifts: sample.absent.map((isAbsent, k) => {
      const whole = wholes.findIndex((pieces) => pieces.includes(k));
      return byColumn.map((own) => (isAbsent ? 0 : own[j][whole]));
    }),
  }));
  const moved = samples.map((own, j) => calibrateRows({ ...own, names: columns }, proposed[j]));
  // Shifts that leave a column's densities no more alike came of clusters that hold other cells.
  const helps = units.unit.map((unit, m) => {
    const [before, after] = [samples, moved].map((stage) =>
      divergenceOf(stage.map((own) => own.columns[m].map((x) => (x - units.origin[m]) / unit))),
    );
    return after < before;
  });
  const shifts = proposed.map((own) =>
    own.shifts.map((shift) => shift.map((value, m) => (helps[m] ? value : 0))),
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
    samples: proposed.map((sample, j) => ({ ...sample, shifts: shifts[j] })),
  };
}
