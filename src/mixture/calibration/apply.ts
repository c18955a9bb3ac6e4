/** A finished calibration, put to work on any rows of its samples. */
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Dataset } from '../../data/table.ts';
import { skewNormal } from '../../families/skew-normal.ts';
import { Kernel } from '../../kernels/kernel.ts';
import { clamp, indexOfMax, plus } from '../../numerics/vector.ts';
import { type Marginal, marginal } from '../model/density.ts';
import { kernelMixture } from '../model/geometry.ts';
import { indexRows } from '../rows/completeness.ts';
import type { CalibratedSample, Calibration } from './types.ts';

const ROWS_AT_ONCE = 16_384;

export const CALIBRATION_CAVEAT =
  'Calibration cannot tell a biological shift of a population from a technical one, and removes both.';

export interface CalibratedRows {
  /** From 1; 0 for a row with no value. */
  cluster: Uint16Array;
  columns: Float64Array[];
}

/** With every cluster's common place where it lies in the named sample, if it is there. */
export function withReference(calibration: Calibration, name: string | undefined): Calibration {
  if (name === undefined) return calibration;
  const { clusters, samples } = calibration;
  const reference =
    samples.find((sample) => sample.name === name) ?? refuseReference(name, samples);
  const lacking = [...clusters.keys()].filter((k) => reference.absent[k]).map((k) => `${k + 1}`);
  const warning = `The reference sample lacks cluster ${listOf(lacking)}, so the samples' average is used there.`;
  return {
    ...calibration,
    clusters: clusters.map((one, k) => ({ ...one, mean: plus(one.mean, reference.shifts[k]) })),
    samples: samples.map((sample) => ({
      ...sample,
      shifts: sample.shifts.map((shift, k) =>
        sample.absent[k] ? shift : plus(shift, reference.shifts[k], -1),
      ),
    })),
    warnings: [...calibration.warnings, ...(lacking.length > 0 ? [warning] : [])],
  };
}

export function refuseReference(name: string, samples: { name: string }[]): never {
  const names = samples.map((sample) => quote(sample.name));
  throw new InputError(`There is no sample ${quote(name)}. Choose from ${listOf(names)}.`);
}

/** Calls `visit` with each row's membership probabilities, averaged over the sample's draws. */
export function visitRows(
  data: Dataset,
  { draws }: CalibratedSample,
  visit: (row: number, probabilities: Float64Array) => void,
): void {
  const { complete, partial } = indexRows(data);
  const clusters = draws[0].length;
  const mixtures = draws.flatMap((draw) => kernelMixture(skewNormal, draw) ?? []);
  const kernel = new Kernel(Math.min(ROWS_AT_ONCE, complete.length), data.columns.length);
  for (let first = 0; first < complete.length; first += ROWS_AT_ONCE) {
    const rows = complete.subarray(first, first + ROWS_AT_ONCE);
    for (const [j, column] of data.columns.entries()) {
      kernel.write(
        j,
        0,
        new Float64Array(rows).map((row) => column[row]),
      );
    }
    const averages = new Float64Array(rows.length * clusters);
    for (const mixture of mixtures) {
      kernel.setMixture(mixture);
      kernel.scan(rows.length, (sheets, from, count) => {
        for (const [k, { posterior }] of sheets.entries()) {
          for (let i = 0; i < count; i++)
            averages[(from + i) * clusters + k] += posterior[i] / mixtures.length;
        }
      });
    }
    for (const [i, row] of rows.entries())
      visit(row, averages.subarray(i * clusters, (i + 1) * clusters));
  }

  const marginals = new Map<string, Marginal[]>();
  for (const row of partial) {
    const present = [...data.columns.keys()].filter((j) => !Number.isNaN(data.columns[j][row]));
    const densities =
      marginals.get(present.join()) ??
      draws.map((components) =>
        marginal(
          { family: 'skew-normal', structure: 'VVV', columns: data.names, components },
          present,
        ),
      );
    marginals.set(present.join(), densities);
    const values = present.map((j) => data.columns[j][row]);
    const average = new Float64Array(clusters);
    for (const density of densities) {
      for (const [k, share] of density.posteriors(values).entries())
        average[k] += share / densities.length;
    }
    visit(row, average);
  }
}

/** Each row takes its likeliest cluster, and loses the shift that it is expected to have. */
export function calibrateRows(data: Dataset, sample: CalibratedSample): CalibratedRows {
  const columns = data.columns.map((column) => Float64Array.from(column));
  const cluster = new Uint16Array(columns[0].length);
  visitRows(data, sample, (row, probabilities) => {
    cluster[row] = indexOfMax(probabilities) + 1;
    for (let j = 0; j < columns.length; j++) {
      const { lowest = -Infinity, highest = Infinity } = sample.limits?.[j] ?? {};
      let value = columns[j][row];
      if (value <= lowest || value >= highest) continue;
      for (let k = 0; k < probabilities.length; k++)
        value -= probabilities[k] * sample.shifts[k][j];
      columns[j][row] = clamp(value, lowest, highest);
    }
  });
  return { cluster, columns };
}
