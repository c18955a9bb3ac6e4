import { InputError } from '../../data/input-error.ts';
import {
  CALIBRATION_CAVEAT,
  calibrateRows,
  refuseReference,
  withReference,
} from '../../mixture/calibration/apply.ts';
import { type SensitivityRow, sensitivityRow } from '../../mixture/calibration/sensitivity.ts';
import {
  type ChainOptions,
  DEFAULT_CHAIN,
  MOST_CLUSTERS,
} from '../../mixture/calibration/types.ts';
import { type Likeness, likenessOf, unlikeSentence } from '../../study/calibration/likeness.ts';
import { shiftsCsv } from '../../study/calibration/tables.ts';
import { frequenciesCsv } from '../../study/counts/tables.ts';
import { subsampleStep } from '../../study/pooling.ts';
import { defineCommand, type Values } from '../command.ts';
import { READING_OPTIONS } from '../input.ts';
import { numberOption, switchOption, textOption, wholeOption } from '../options.ts';
import { fcsNames } from '../output/earlier.ts';
import { withOutput } from '../output/output.ts';
import { calibrateFiles, runChains, usableSamples } from '../samples/calibrating.ts';
import { checkSheet, inputsOf, planFromFlags, STUDY_OPTIONS } from '../samples/plan.ts';
import { printFaults, reportOf, resultOf, summaryOf } from '../samples/report.ts';
import { aligned, eachWithProgress, print, printJson } from '../terminal.ts';

const zeta = numberOption(
  (value) => value >= 0.001 && value <= 1,
  'a number from 0.001 to 1',
  `How much each row counts, up to 1. Lower it if one population is split into several clusters. Default: ${DEFAULT_CHAIN.zeta}.`,
);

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
    const plan = await planFromFlags(named, values);
    const samples = usableSamples(
      await eachWithProgress('Sampling', plan.files, (index) => subsampleStep(plan, index)),
      values.events,
    );
    checkSheet(plan, samples);
    if (values.reference !== undefined && !samples.some(({ name }) => name === values.reference))
      refuseReference(values.reference, samples);

    const names = ['calibrated.csv', 'frequencies.csv', 'shifts.csv'].concat(
      values.fcs ? fcsNames(samples.map(({ name }) => name)) : [],
    );
    const destination = { folder: out, inputs: inputsOf(plan, values), names };
    const { chains, calibration, result } = await withOutput(destination, async (write) => {
      const chains = await runChains(plan, samples, chainOptionsOf(values), values);
      const calibration = withReference(chains[0], values.reference);
      const tallied = await calibrateFiles(plan, calibration, { write, fcs: values.fcs });
      const result = resultOf(plan, tallied, calibration.warnings);
      await write?.({
        'frequencies.csv': frequenciesCsv(result),
        'shifts.csv': shiftsCsv(calibration, plan.panel.columns),
      });
      return { chains, calibration, result };
    });
    const sensitivity =
      values.sensitivity && chains.map(sensitivityRow).sort((a, b) => a.zeta - b.zeta);

    const after = samples.map(({ name, columns }, j) => ({
      name,
      columns: calibrateRows({ names: result.columns, columns }, calibration.samples[j]).columns,
    }));
    const likeness = likenessOf(result.columns, samples, after);

    const own = result.tallies.map(({ name }) =>
      calibration.samples.find((sample) => sample.name === name),
    );
    if (values.json) {
      printJson({
        ...reportOf('calibrate', result),
        zeta: chains[0].options.zeta,
        means: calibration.clusters.map(({ mean }) => mean),
        skewness: calibration.clusters.map(({ skewness }) => skewness),
        shifts: own.map((sample) => sample?.shifts ?? null),
        absent: own.map((sample) => sample?.absent ?? null),
        intervals: own.map((sample) => sample?.intervals ?? null),
        trace: calibration.trace,
        sensitivity,
        ...likeness,
      });
    } else {
      print(
        summaryOf(
          result,
          own.map((sample) => sample?.absent ?? []),
        ),
      );
      print(`\n${likenessText(likeness)}`);
      if (sensitivity) print(`\n${sensitivityText(sensitivity)}`);
      print(`\n${CALIBRATION_CAVEAT}`);
    }
    printFaults(result);
  },
});

function chainOptionsOf(values: CalibrateValues): ChainOptions {
  return {
    zeta: values.zeta ?? DEFAULT_CHAIN.zeta,
    maxClusters: values['max-clusters'] ?? DEFAULT_CHAIN.maxClusters,
    burnIn: values['burn-in'] ?? DEFAULT_CHAIN.burnIn,
    sweeps: values.sweeps ?? DEFAULT_CHAIN.sweeps,
    seed: values.seed ?? DEFAULT_CHAIN.seed,
  };
}

function likenessText({ distances, unlike }: Likeness): string {
  const lines = distances.map(({ column, before, after = before }) => [
    column,
    before.toFixed(2),
    after.toFixed(2),
  ]);
  return [
    'The mean distance between two samples, in standard deviations:',
    aligned([['column', 'before', 'after'], ...lines]),
    ...(unlike.length > 0 ? [unlike.map(unlikeSentence).join('\n')] : []),
  ].join('\n\n');
}

function sensitivityText(rows: SensitivityRow[]): string {
  const lines = rows.map(({ zeta, clusters, bySample }) => [
    `${zeta}`,
    `${clusters}`,
    bySample.join(' '),
  ]);
  return aligned([['zeta', 'clusters', 'in each sample'], ...lines]);
}
