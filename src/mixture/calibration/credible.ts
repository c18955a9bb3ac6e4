/** Of the displacements that a chain found, the shifts that abundance and overlap cannot explain. */
import { type Matrix, part, zeroMatrix } from '../../numerics/matrix.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { addTo, indexOfMax, plus, sum, type Vector, zeros } from '../../numerics/vector.ts';
import { pooledColumns, type Subsample, sizeOf } from '../rows/samples.ts';
import { visitRows } from './apply.ts';
import { shiftsAmong } from './shrinkage.ts';
import type { CalibratedSample, Calibration } from './types.ts';

export interface ShiftRule {
  /** The variance of a cluster's mean that comes of sharing all its rows, in units of its own. */
  overlapNoise: number;
  /** Twice the log of the likelihood ratio that a column's shifts must reach. */
  evidence: number;
}

/** `npm run bench -- calibration-rules` tries others. */
export const SHIFT_RULE: ShiftRule = { overlapNoise: 1, evidence: 6 };

/** In the column's variance: the noise of a cluster that a sample lacks, and the least of any. */
const UNKNOWN = 1e4;
const LEAST_NOISE = 1e-8;

/** Over one sample's rows x, with memberships p: Σpp', and by cluster Σpx and Σpx². */
interface Sums {
  overlaps: Matrix;
  totals: Vector[];
  squares: Vector[];
}

/** Of the values less `origin`. */
function sumsOf(names: string[], { columns }: Subsample, sample: CalibratedSample, origin: Vector) {
  const byCluster = () => sample.shifts.map(() => zeros(names.length));
  const [overlaps, totals, squares] = [zeroMatrix(sample.shifts.length), byCluster(), byCluster()];
  visitRows({ names, columns }, sample, (row, probabilities) => {
    for (const [k, share] of probabilities.entries()) {
      for (let l = 0; l < probabilities.length; l++) overlaps[k][l] += share * probabilities[l];
      for (let m = 0; m < columns.length; m++) {
        const value = columns[m][row] - origin[m];
        totals[k][m] += share * value;
        squares[k][m] += share * value ** 2;
      }
    }
  });
  return { overlaps, totals, squares } satisfies Sums;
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

/**
 * A whole cluster's variance in one column and, by sample, its mean and that mean's noise in units
 * of the variance. Where it is far rarer or commoner than elsewhere, it more likely holds other cells.
 */
function measure(pieces: number[], sums: Sums[], rows: number[], { overlapNoise }: ShiftRule) {
  const sizes = sums.map(({ overlaps }) => sum(pieces.flatMap((k) => overlaps[k])));
  const usualShare = meanOf(sizes.map((size, j) => size / rows[j]));
  const doubts = sizes.map((size, j) => {
    if (size < 1) return undefined;
    const shared = Math.max(0, 1 - sum(part(sums[j].overlaps, pieces).flat()) / size);
    return 1 / size + overlapNoise * shared * (1 + Math.log(size / rows[j] / usualShare) ** 2);
  });
  const inColumn = (m: number) => {
    const totalOf = (values: Vector[]) => sum(pieces.map((k) => values[k][m]));
    const means = sums.map(({ totals }, j) => (doubts[j] ? totalOf(totals) / sizes[j] : 0));
    const scatters = sums.map(({ squares }, j) =>
      doubts[j] ? totalOf(squares) - sizes[j] * means[j] ** 2 : 0,
    );
    const rowsIn = Math.max(1, sum(sizes));
    const place = sum(means.map((mean, j) => mean * sizes[j])) / rowsIn;
    return { means, place, variance: Math.max(0, sum(scatters)) / rowsIn };
  };
  return { doubts, inColumn };
}

export function withCredibleShifts(
  found: Calibration,
  { columns, samples }: { columns: string[]; samples: Subsample[] },
  rule = SHIFT_RULE,
): Calibration {
  const pooled = pooledColumns(samples);
  const origin = pooled.map(meanOf);
  const sums = samples.map((sample, j) => sumsOf(columns, sample, found.samples[j], origin));
  const wholes = wholesOf(sums);
  const measured = wholes.map((pieces) => measure(pieces, sums, samples.map(sizeOf), rule));

  const byColumn = pooled.map((values, m) => {
    const unit = deviationOf(values);
    const own = measured.map(({ doubts, inColumn }) => ({ doubts, ...inColumn(m) }));
    const displacements = {
      places: own.map(({ place }) => place / unit),
      observed: samples.map((_, j) => own.map(({ means, place }) => (means[j] - place) / unit)),
      noise: samples.map((_, j) =>
        own.map(({ doubts: { [j]: doubt }, variance }) =>
          doubt === undefined ? UNKNOWN : LEAST_NOISE + (doubt * variance) / unit ** 2,
        ),
      ),
    };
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
