import { join } from 'node:path';
import { countOf, formatCount } from '../../data/format.ts';
import { storedText } from '../../data/stored.ts';
import { createModelFile } from '../../mixture/model/model-file.ts';
import { DEFAULT_OPTIONS } from '../../mixture/search/options.ts';
import { accuracyOf } from '../../mixture/training/accuracy.ts';
import {
  adoptedSentence,
  leftOutSentence,
  scoreText,
  unlikeSentence,
} from '../../mixture/training/words.ts';
import type { TrainedFit } from '../../mixture/types.ts';
import { sum } from '../../numerics/vector.ts';
import { checkSomeLeft, gatherNotes, hasFailed, succeeded } from '../../study/outcomes.ts';
import { withTable } from '../../study/pooling.ts';
import { examplesOf } from '../../study/training/examples.ts';
import { learn } from '../../study/training/learn.ts';
import { defineCommand } from '../command.ts';
import { withOutput } from '../output/output.ts';
import { inputsOf } from '../samples/plan.ts';
import { printFaults } from '../samples/report.ts';
import { planTraining, TRAIN_OPTIONS } from '../samples/training.ts';
import {
  aligned,
  eachWithProgress,
  print,
  printable,
  printJson,
  withProgress,
} from '../terminal.ts';

export const train = defineCommand({
  name: 'train',
  summary:
    'Learns classes from the labelled rows of files, and says how well it labels rows that were left out.',
  operands: 'FILE...',
  options: TRAIN_OPTIONS,
  async run(values, ...named) {
    const { out, seed = DEFAULT_OPTIONS.seed } = values;
    const { plan, teacher } = await planTraining(named, values);
    const { panel, files } = plan;
    const destination = {
      folder: out,
      inputs: [...inputsOf(plan, values), values.gates],
      names: ['model.json', 'summary.json'],
    };

    const { fit, report } = await withOutput(destination, async (write) => {
      const outcomes = await eachWithProgress('Reading', files, (index) =>
        withTable(plan, index, (table, file) =>
          examplesOf(table, { file, panel, teacher, files: files.length }),
        ),
      );
      checkSomeLeft(outcomes);
      const examples = succeeded(outcomes);
      const fit = await withProgress('Training', (show) =>
        learn({ examples, teacher, columns: panel.columns, seed }, show),
      );
      const report = {
        ...reportOf(fit),
        failures: outcomes.filter(hasFailed),
        warnings: [
          ...plan.notes,
          ...gatherNotes(examples),
          ...fit.warnings.map(({ message }) => message),
        ],
      };
      const modelFile = createModelFile(
        fit.model,
        panel.preparation,
        fit.found.groups,
        fit.learnt.names,
      );
      await write?.({ 'model.json': storedText(modelFile), 'summary.json': storedText(report) });
      return { fit, report };
    });
    if (values.json) printJson(report);
    else print(summaryOf(fit, out));
    printFaults(report);
  },
});

function reportOf({ model, learnt }: TrainedFit) {
  const { leftOut, folds, confusion, adopted } = learnt;
  return {
    format: 'skewmix-train',
    version: 1,
    columns: model.columns,
    ...accuracyOf(learnt),
    confusion,
    leftOut,
    folds,
    adopted,
    unlikeShare: model.trained.unlikeShare,
  };
}

function summaryOf({ model, learnt }: TrainedFit, out: string | undefined): string {
  const { accuracy, meanF1, classes } = accuracyOf(learnt);
  const scores = classes.map(({ name, rows, precision, recall, f1 }, k) => [
    `${k + 1} ${name}`,
    formatCount(rows),
    ...[precision, recall, f1].map(scoreText),
  ]);
  const confusion = learnt.confusion.map((row, k) => [scores[k][0], ...row.map(formatCount)]);
  return [
    `Learnt ${classes.length} classes from ${countOf(sum(learnt.sizes), 'labelled row')} and ${countOf(model.columns.length, 'column')}.`,
    `Accuracy ${scoreText(accuracy)}, mean F1 ${scoreText(meanF1)}.\n${leftOutSentence(learnt)}`,
    aligned([['class', 'rows', 'precision', 'recall', 'F1'], ...scores]),
    aligned([['labelled \\ given', ...classes.map((_, k) => `${k + 1}`)], ...confusion]),
    [adoptedSentence(learnt), unlikeSentence(model.trained)].filter(Boolean).join('\n'),
    out === undefined
      ? 'Add --out DIR to keep the model.'
      : printable(`Wrote ${join(out, 'model.json')}.`),
  ].join('\n\n');
}
