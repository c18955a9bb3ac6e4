/** `predict` with the model of a regression. */
import { join } from 'node:path';
import { countOf, formatCount, formatNumber } from '../../data/format.ts';
import { notesOn } from '../../inference/job.ts';
import { type Predictions, predictionsCsv } from '../../inference/predictions.ts';
import { predictRegression } from '../../regression/forecast/predict.ts';
import type { Values } from '../command.ts';
import { eachFile, printFileFaults } from '../each-file.ts';
import { type READING_OPTIONS, readInput } from '../input.ts';
import { withOutput } from '../output/output.ts';
import { aligned, print, printable, printJson } from '../terminal.ts';

const SHOWN_ROWS = 10;

interface Request {
  modelPath: string;
  model: string;
  files: string[];
  /** The output's name for each file. */
  names: string[];
}

function summaryOf(
  file: string,
  { rows, predicted, columns, notes }: Predictions,
  output?: string,
) {
  const written = output ? `, written to ${output}` : '';
  const lines = Array.from({ length: Math.min(rows, SHOWN_ROWS) }, (_, row) => [
    formatCount(row + 1),
    ...columns.map(({ values }) => formatNumber(values[row])),
  ]);
  return [
    printable(`${file}: ${formatCount(predicted)} of ${countOf(rows, 'row')} predicted${written}`),
    aligned([['row', ...columns.map(({ name }) => name)], ...lines]),
    ...(rows > SHOWN_ROWS && !output ? ['To write all rows, give --out.'] : []),
    ...notes.map(printable),
  ].join('\n');
}

export async function predictRows(
  { modelPath, model, files, names }: Request,
  values: Values<typeof READING_OPTIONS> & { out?: string; json?: boolean },
): Promise<void> {
  const summaries: string[] = [];
  const destination = { folder: values.out, inputs: [modelPath, ...files], names };
  const outcomes = await withOutput(destination, (write) =>
    eachFile(
      files,
      async (file) => {
        const table = await readInput(file, values);
        const found = predictRegression({ model, table });
        return { ...found, warnings: [...notesOn(table), ...found.warnings] };
      },
      async (made, i) => {
        await write?.({ [names[i]]: predictionsCsv(made) });
        const { rows, predicted, notes, warnings } = made;
        const output = values.out && join(values.out, names[i]);
        const predictions = Object.fromEntries(made.columns.map((own) => [own.name, own.values]));
        summaries.push(summaryOf(files[i], made, output));
        return { rows, predicted, output, predictions, notes, warnings };
      },
    ),
  );
  if (values.json) printJson({ format: 'skewmix-predictions', version: 1, files: outcomes });
  else if (summaries.length > 0) print(summaries.join('\n\n'));
  printFileFaults(outcomes);
}
