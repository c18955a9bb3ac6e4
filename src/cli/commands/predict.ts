import { join } from 'node:path';
import { excludedRows } from '../../cytometry/preparation/pipeline.ts';
import { countOf, formatCount } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { groupsOf } from '../../data/model-schema.ts';
import { formatOf } from '../../data/stored.ts';
import { assignmentsCsv } from '../../data/write/assignments.ts';
import { type ModelFile, parseModelFile } from '../../mixture/model/model-file.ts';
import type { Engine } from '../../mixture/types.ts';
import { sum } from '../../numerics/vector.ts';
import { parseRegressionFile, REGRESSION_FORMAT } from '../../regression/forecast/model-file.ts';
import { succeeded } from '../../study/outcomes.ts';
import { distinctNames, sampleNames, stemOf } from '../../study/samples/names.ts';
import { withNodeEngine } from '../../workers/node-engine.ts';
import { defineCommand, type Values } from '../command.ts';
import { eachFile, printFileFaults } from '../each-file.ts';
import { sizesTable } from '../fit/cluster-summary.ts';
import { fitOptions } from '../fit/options.ts';
import { exclusionsOf } from '../fit/preparation.ts';
import { prepareFor, SAMPLE_OF_MODEL } from '../fit/prepare.ts';
import { missingCellNotes } from '../fit/report.ts';
import { READING_OPTIONS, readInput, spilloverAt } from '../input.ts';
import { predictRows } from '../modelling/predictions.ts';
import { JSON_OPTION, textOption } from '../options.ts';
import { withOutput } from '../output/output.ts';
import { readStored } from '../stored.ts';
import { print, printable, printJson } from '../terminal.ts';

const OPTIONS = {
  out: textOption(
    'DIR',
    'Write assignments.csv into this folder, or for several files NAME.assignments.csv for each. A regression writes predictions.csv.',
  ),
  ...SAMPLE_OF_MODEL,
  ...fitOptions('compensate-again', 'spillover', 'clean-time', 'threads'),
  json: JSON_OPTION,
  ...READING_OPTIONS,
};

const CYTOMETRY_FLAGS = ['sample', 'compensate-again', 'spillover', 'clean-time'] as const;

type Prediction = Awaited<ReturnType<typeof predictFile>>['prediction'];

export const predict = defineCommand({
  name: 'predict',
  summary: 'Assigns each row to a cluster of a saved model, or predicts it by a saved regression.',
  operands: 'MODEL FILE...',
  options: OPTIONS,
  async run(values, modelPath, ...files) {
    const modelFile = await readStored(modelPath, parseEither);
    if (typeof modelFile === 'string') {
      const idle = CYTOMETRY_FLAGS.find((flag) => values[flag]);
      if (idle) throw new InputError(`--${idle} has no effect on a regression. Leave it out.`);
      const names = outputNames(files, 'predictions.csv');
      return predictRows({ modelPath, model: modelFile, files, names }, values);
    }
    if (values.spillover) {
      const spillover = await spilloverAt(values.spillover);
      modelFile.preparation = { ...modelFile.preparation, compensation: 'on', spillover };
    }
    const names = outputNames(files, 'assignments.csv');
    const samples = sampleNames(files);
    const inputs = [modelPath, values.spillover, ...files];
    const outcomes = await withOutput({ folder: values.out, inputs, names }, (write) =>
      withNodeEngine(values.threads, (engine) =>
        eachFile(
          files,
          (file, i) => predictFile(engine, modelFile, file, samples[i], names[i], values),
          async ({ prediction, assignments }, i) => {
            await write?.({ [names[i]]: assignmentsCsv(assignments, modelFile.names) });
            return prediction;
          },
        ),
      ),
    );

    const clusters = new Set(groupsOf(modelFile)).size;
    const done = succeeded(outcomes);
    if (values.json) printJson({ clusters, names: modelFile.names, files: outcomes });
    else if (done.length > 0) print(done.map((one) => summaryOf(one, modelFile)).join('\n\n'));
    printFileFaults(outcomes);
  },
});

/** A regression's file is checked, and passed on as text. */
function parseEither(text: string): ModelFile | string {
  if (formatOf(text) !== REGRESSION_FORMAT) return parseModelFile(text);
  parseRegressionFile(text);
  return text;
}

async function predictFile(
  engine: Engine,
  modelFile: ModelFile,
  file: string,
  sample: string,
  output: string,
  values: Values<typeof OPTIONS>,
) {
  const read = await readInput(file, values);
  const { prepared, notes } = await prepareFor(modelFile, read, sample, values);
  const counts = await engine.load(prepared.dataset);
  const assignments = await engine.assign(modelFile.model, { groups: groupsOf(modelFile) });
  const prediction = {
    file,
    rows: read.rows,
    ...exclusionsOf(prepared),
    sizes: assignments.sizes,
    unlike: assignments.unlike && sum(assignments.unlike),
    output: values.out && join(values.out, output),
    warnings: [
      ...notes,
      ...missingCellNotes({ ...counts, empty: counts.empty - excludedRows(prepared) }),
    ],
  };
  return { prediction, assignments };
}

/** All different, even where the disk ignores case, and whether or not some files fail. */
function outputNames(files: string[], ending: string): string[] {
  if (files.length === 1) return [ending];
  return distinctNames(files.map(stemOf)).map((name) => `${name}.${ending}`);
}

function summaryOf(
  { file, rows, sizes, unlike, output }: Prediction,
  { names }: ModelFile,
): string {
  const flagged = unlike === undefined ? '' : ` (${formatCount(unlike)} unlike any class)`;
  const written = output ? `, written to ${output}` : '';
  const headline = `${file}: ${formatCount(sum(sizes))} of ${countOf(rows, 'row')} assigned${flagged}${written}`;
  return `${printable(headline)}\n${sizesTable(sizes, names)}`;
}
