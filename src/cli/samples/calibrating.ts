/** The steps of a calibration, which `skewmix calibrate` runs in turn. */
import { InputError } from '../../data/input-error.ts';
import { zetasAround } from '../../mixture/calibration/sensitivity.ts';
import type { Calibration, ChainOptions } from '../../mixture/calibration/types.ts';
import type { Subsample } from '../../mixture/rows/samples.ts';
import { chainRowsAmong } from '../../study/calibration/drawn-rows.ts';
import { shiftedFile } from '../../study/calibration/shift-file.ts';
import { calibratedCsv, calibratedFcs } from '../../study/calibration/tables.ts';
import type { Tallied } from '../../study/counts/counted.ts';
import { talliesOf } from '../../study/counts/tally.ts';
import { checkSomeLeft, hasFailed, succeeded } from '../../study/outcomes.ts';
import { type Subsampled, withTable } from '../../study/pooling.ts';
import { prepareFile } from '../../study/rows/prepared-file.ts';
import { balanced, pickedRows } from '../../study/rows/subsample.ts';
import { withNodeTasks } from '../../workers/node-tasks.ts';
import { fcsNames } from '../output/earlier.ts';
import type { Write } from '../output/output.ts';
import { withProgress } from '../terminal.ts';
import type { Plan } from './plan.ts';

/** The rows that the page would give to the chain, in the order of the files. */
export function usableSamples(subsampled: Subsampled[], events?: number): Subsample[] {
  checkSomeLeft(subsampled);
  const drawn = succeeded(subsampled).flatMap((outcome) => outcome.samples);
  const stacked = balanced(drawn)
    .parts.sort((a, b) => drawn.indexOf(a.sample) - drawn.indexOf(b.sample))
    .map(({ sample, rows }) => pickedRows(sample, rows));
  const samples = chainRowsAmong(stacked, events);
  const failed = subsampled.find(hasFailed);
  if (samples.length >= 2 || !failed) return samples;
  throw new InputError(
    `Calibration needs two samples, and only one is left. ${failed.file}: ${failed.failure}`,
  );
}

/** The chain that was asked for, then those at the other values of ζ. */
export function runChains(
  { panel }: Plan,
  samples: Subsample[],
  options: ChainOptions,
  { sensitivity, threads }: { sensitivity?: boolean; threads?: number },
) {
  const zetas = [...new Set([options.zeta, ...(sensitivity ? zetasAround(options.zeta) : [])])];
  const shares = zetas.map(() => 0);
  return withNodeTasks(zetas.length === 1 ? 1 : threads, (tasks) =>
    withProgress('Calibrating', async (show) => {
      const chains = zetas.map((zeta, i) => {
        const onProgress = (fraction: number) => {
          shares[i] = fraction / zetas.length;
          show(shares.reduce((total, share) => total + share));
        };
        const request = { columns: panel.columns, samples, options: { ...options, zeta } };
        return tasks.run('chain', request, { onProgress });
      });
      await Promise.allSettled(chains);
      return Promise.all(chains);
    }),
  );
}

/** One file at a time, whose rows go straight into calibrated.csv. */
export async function calibrateFiles(
  plan: Plan,
  calibration: Calibration,
  { write, fcs }: { write: Write | undefined; fcs?: boolean },
) {
  const { panel } = plan;
  const fileNames = fcsNames(calibration.samples.map(({ name }) => name));
  const tallied: Tallied[] = [];

  async function* chunks(): AsyncIterable<string> {
    let hasHeader = false;
    for (const index of plan.files.keys()) {
      const outcome = await withTable(plan, index, prepareFile);
      if (hasFailed(outcome)) {
        tallied.push(outcome);
        continue;
      }
      const file = shiftedFile(outcome, calibration.samples, panel);
      const tallies = talliesOf(file, file.cluster, calibration.clusters.length, panel);
      tallied.push({ file: file.file, tallies, notes: file.notes });
      if (!write) continue;
      for (const { name, chunks } of fcs ? calibratedFcs(file) : []) {
        const path = fileNames[calibration.samples.findIndex((sample) => sample.name === name)];
        if (path) await write({ [path]: chunks() });
      }
      let isHeader = true;
      for (const chunk of calibratedCsv(file, panel)) {
        if (!(isHeader && hasHeader)) yield chunk;
        [isHeader, hasHeader] = [false, true];
      }
    }
  }

  if (write) await write({ 'calibrated.csv': chunks() });
  else for await (const _ of chunks());
  return tallied;
}
