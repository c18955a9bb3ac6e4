import { join } from 'node:path';
import { toNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { distinctNames, safeFileName } from '../../data/samples/names.ts';
import {
  CALIBRATION_CAVEAT,
  refuseReference,
  withReference,
} from '../../mixture/calibration/apply.ts';
import {
  type SensitivityRow,
  sensitivityRow,
  zetasAround,
} from '../../mixture/calibration/sensitivity.ts';
import {
  type Calibration,
  type ChainOptions,
  DEFAULT_CHAIN,
  MOST_CLUSTERS,
} from '../../mixture/calibration/types.ts';
import { calibratedTable, calibrateFile } from '../../mixture/samples/label-file.ts';
import { type Subsample, sizeOf } from '../../mixture/samples/subsample.ts';
import {
  calibratedCsv,
  calibratedFcs,
  frequenciesCsv,
  shiftsCsv,
} from '../../mixture/samples/tables.ts';
import { talliesOf } from '../../mixture/samples/tally.ts';
import { withNodeTasks } from '../../workers/node-tasks.ts';
import { defineCommand, type Values } from '../command.ts';
import { READING_OPTIONS } from '../input.ts';
import { type Option, refuse, switchOption, textOption, wholeOption } from '../options.ts';
import { prepareFolder, writeFiles } from '../output.ts';
import {
  checkSheet,
  checkSomeLeft,
  hasFailed,
  planStudy,
  STUDY_OPTIONS,
  type Study,
  succeeded,
  withFile,
} from '../samples/plan.ts';
import { type Subsampled, subsampleStep, type Tallied } from '../samples/pooling.ts';
import { printFaults, reportOf, resultOf, summaryOf } from '../samples/report.ts';
import { eachWithProgress, print, printJson, tabulate, withProgress } from '../terminal.ts';

const zeta: Option<number> = {
  placeholder: 'X',
  help: `How much each row counts, up to 1. Lower it if one population is split into several clusters. Default: ${DEFAULT_CHAIN.zeta}.`,
  parse: (text, flag) =>
    toNumber(text) >= 0.001 && toNumber(text) <= 1
      ? toNumber(text)
      : refuse(flag, text, 'a number from 0.001 to 1'),
};

const OPTIONS = {
  ...STUDY_OPTIONS,
  zeta,
  'max-clusters': wholeOption(
    1,
    MOST_CLUSTERS,
    `The most clusters there may be. Default: ${DEFAULT_CHAIN.maxClusters}.`,
  ),
  'burn-in': wholeOption(
    0,
    100_000,
    `Sweeps before any is kept. Default: ${DEFAULT_CHAIN.burnIn}.`,
  ),
  sweeps: wholeOption(10, 100_000, `Sweeps that are kept. Default: ${DEFAULT_CHAIN.sweeps}.`),
  reference: textOption(
    'SAMPLE',
    "Shift the others onto this sample. Default: onto the samples' average.",
  ),
  sensitivity: switchOption('Also count the clusters at other values of --zeta.'),
  out: textOption('DIR', 'Write calibrated.csv, frequencies.csv and shifts.csv into this folder.'),
  fcs: switchOption('With --out, also write each sample as an FCS file.'),
  ...READING_OPTIONS,
};

type CalibrateValues = Values<typeof OPTIONS>;

export const calibrate = defineCommand({
  name: 'calibrate',
  summary: 'Finds the clusters that several samples share, and shifts the samples onto each other.',
  operands: 'FILE...',
  options: OPTIONS,
  async run(values, ...named) {
    const { out } = values;
    if (values.fcs && out === undefined) throw new InputError('--fcs writes files. Add --out DIR.');
    const study = await planStudy('calibrate', named, values);
    const samples = usableSamples(
      await eachWithProgress('Sampling', study.files, (index) => subsampleStep(study, index)),
    );
    checkSheet(study, samples);
    if (values.reference !== undefined && !samples.some(({ name }) => name === values.reference))
      refuseReference(values.reference, samples);
    if (out !== undefined) await prepareFolder(values.fcs ? join(out, 'fcs') : out);

    const [first, ...others] = await runChains(study, samples, values);
    const calibration = withReference(first, values.reference);
    const sensitivity =
      values.sensitivity && [first, ...others].map(sensitivityRow).sort((a, b) => a.zeta - b.zeta);
    const result = resultOf(
      study,
      await calibrateFiles(study, calibration, values),
      calibration.warnings,
    );
    if (out !== undefined) {
      await writeFiles(out, {
        'frequencies.csv': frequenciesCsv(result),
        'shifts.csv': shiftsCsv(calibration, study.panel.columns),
      });
    }

    const own = result.tallies.map(({ name }) =>
      calibration.samples.find((sample) => sample.name === name),
    );
    if (values.json) {
      printJson({
        ...reportOf(result),
        zeta: first.options.zeta,
        means: calibration.clusters.map(({ mean }) => mean),
        skewness: calibration.clusters.map(({ skewness }) => skewness),
        shifts: own.map((sample) => sample?.shifts ?? null),
        absent: own.map((sample) => sample?.absent ?? null),
        intervals: own.map((sample) => sample?.intervals ?? null),
        trace: calibration.trace,
        sensitivity,
      });
    } else {
      print(
        summaryOf(
          result,
          own.map((sample) => sample?.absent ?? []),
        ),
      );
      if (sensitivity) print(`\n${sensitivityText(sensitivity)}`);
      print(`\n${CALIBRATION_CAVEAT}`);
    }
    printFaults(result);
  },
});

function usableSamples(subsampled: Subsampled[]): Subsample[] {
  checkSomeLeft(subsampled);
  const samples = succeeded(subsampled)
    .flatMap((outcome) => outcome.samples)
    .filter(sizeOf);
  const failed = subsampled.find(hasFailed);
  if (samples.length >= 2 || !failed) return samples;
  throw new InputError(
    `Calibration needs two samples, and only one is left. ${failed.file}: ${failed.failure}`,
  );
}

/** The chain that was asked for, then those at the other values of ζ. */
function runChains({ panel }: Study, samples: Subsample[], values: CalibrateValues) {
  const options: ChainOptions = {
    zeta: values.zeta ?? DEFAULT_CHAIN.zeta,
    maxClusters: values['max-clusters'] ?? DEFAULT_CHAIN.maxClusters,
    burnIn: values['burn-in'] ?? DEFAULT_CHAIN.burnIn,
    sweeps: values.sweeps ?? DEFAULT_CHAIN.sweeps,
    seed: values.seed ?? DEFAULT_CHAIN.seed,
  };
  const zetas = [
    ...new Set([options.zeta, ...(values.sensitivity ? zetasAround(options.zeta) : [])]),
  ];
  const shares = zetas.map(() => 0);
  return withNodeTasks(zetas.length === 1 ? 1 : values.threads, (tasks) =>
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
async function calibrateFiles(
  study: Study,
  calibration: Calibration,
  { out, fcs }: CalibrateValues,
) {
  const { panel } = study;
  const fileNames = distinctNames(calibration.samples.map(({ name }) => safeFileName(name)));
  const tallied: Tallied[] = [];

  async function* chunks(): AsyncIterable<string> {
    let hasHeader = false;
    for (const index of study.files.keys()) {
      let lines: Iterable<string> = [];
      const outcome = await withFile(study, index, async (prepared) => {
        const shifted = calibrateFile(prepared, calibration.samples);
        const { cluster } = shifted;
        if (out !== undefined) {
          const file = {
            ...prepared,
            table: calibratedTable(prepared.table, shifted, panel),
            cluster,
          };
          lines = calibratedCsv(file, panel);
          for (const { name, chunks } of fcs ? calibratedFcs(file) : []) {
            const stem = fileNames[calibration.samples.findIndex((sample) => sample.name === name)];
            if (stem) await writeFiles(join(out, 'fcs'), { [`${stem}.fcs`]: chunks() });
          }
        }
        return {
          tallies: talliesOf(prepared, cluster, calibration.clusters.length, panel),
          notes: prepared.notes,
        };
      });
      tallied.push(outcome);
      let isHeader = true;
      for (const chunk of lines) {
        if (!(isHeader && hasHeader)) yield chunk;
        [isHeader, hasHeader] = [false, true];
      }
    }
  }

  if (out !== undefined) await writeFiles(out, { 'calibrated.csv': chunks() });
  else for await (const _ of chunks());
  return tallied;
}

function sensitivityText(rows: SensitivityRow[]): string {
  const lines = rows.map(({ zeta, clusters, bySample }) => [
    `${zeta}`,
    `${clusters}`,
    bySample.join(' '),
  ]);
  return tabulate([['zeta', 'clusters', 'in each sample'], ...lines]);
}
