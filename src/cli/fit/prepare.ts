import { adjustedSamples, checkHasActiveGate } from '../../cytometry/gates/adjustments.ts';
import { type HeldSample, Pipeline, type Prepared } from '../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { isTransformed } from '../../cytometry/transforms/choose.ts';
import { findColumn } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import type { Column, Table } from '../../data/table.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { type ModelFile, matchedTo, preparationOf } from '../../mixture/model/model-file.ts';
import { prepareTable } from '../../study/one-table.ts';
import { cleanedOverTime } from '../../study/panel/clean-time.ts';
import { stemOf } from '../../study/samples/names.ts';
import { someOf } from '../../study/samples/results.ts';
import { likelySampleColumn, splitBy } from '../../study/samples/split.ts';
import { textOption } from '../options.ts';
import { findLabel, splitNames } from './columns.ts';
import { checkLabelFlags, type FitValues } from './options.ts';
import { preparationNotes, preparationWishes } from './preparation.ts';

export interface FitInput {
  prepared: Prepared;
  preparation: Preparation;
  label: Column | undefined;
  /** All that was decided for the user on the way from the file. */
  notes: string[];
}

const WIDE = 'The table is wide. --family common-factor-skew-t fits all its columns at once.';

export async function prepare(
  table: Table,
  path: string,
  values: FitValues,
  { automatic }: { automatic?: boolean } = {},
): Promise<FitInput> {
  const label = values.label === undefined ? undefined : findLabel(table, values.label);
  checkLabelFlags(values);
  const file = { name: stemOf(path), path, keywords: table.keywords };
  const { suggestion, preparation, transformNotes, timeNotes, prepared } = await prepareTable(
    table,
    {
      ...(await preparationWishes(values, [file])),
      automatic,
      cleanTime: values['clean-time'],
      families: values.family,
      columns: values.columns ? splitNames(values.columns, table) : undefined,
      label: label?.name,
    },
    file.name,
  );
  const cure = isTransformed(table)
    ? '--transform applies one all the same.'
    : '--transform none turns this off.';
  return {
    prepared,
    preparation,
    label,
    notes: [
      ...table.notes,
      ...suggestion.notes,
      ...(suggestion.wide ? [WIDE] : []),
      ...timeNotes,
      ...preparationNotes(table, preparation, prepared, { cures: true }),
      ...transformNotes.map((note) => `${note} ${cure}`),
    ],
  };
}

export const SAMPLE_OF_MODEL = {
  sample: textOption(
    'COLUMN',
    'The column that says which sample each row is from, for a model whose gates differ by sample. Default: a column named like "sample".',
  ),
};

/** A file's samples, under the names by which a saved model knows those with gates of their own. */
function samplesFor(
  saved: Preparation,
  table: Table,
  name: string,
  given: string | undefined,
): { samples: HeldSample[]; notes: string[] } {
  if (given !== undefined) findColumn(table, given);
  const known = new Set(adjustedSamples(saved));
  const whole = { samples: [{ name }], notes: [] };
  if (known.size === 0 || (given === undefined && known.has(name))) return whole;
  const column = given ?? likelySampleColumn(table);
  if (column !== undefined) {
    const split = splitBy(table, column);
    // A study of several files puts the file's name before each sample's.
    const samples = split.samples.map((own) =>
      known.has(`${name}_${own.name}`) ? { ...own, name: `${name}_${own.name}` } : own,
    );
    const note = `Gave each sample of the column ${quote(column)} its own gates.`;
    if (samples.some((own) => known.has(own.name)))
      return { samples, notes: [note, ...split.notes] };
  }
  const cure = given === undefined ? ' If a column names the samples, give it as --sample.' : '';
  const note = `Used the common gates: the model has others only for ${someOf([...known])}.${cure}`;
  return { ...whole, notes: [note] };
}

/** As a saved model says, under the gates that it has for the file of this `name`, or for each sample in it. */
export async function prepareFor(
  modelFile: ModelFile,
  read: Table,
  name: string,
  values: FitValues & { sample?: string },
) {
  const table = matchedTo(modelFile, read);
  const saved = preparationOf(modelFile);
  const { preparation, notes } = values['clean-time']
    ? cleanedOverTime(table, { ...saved, stretches: undefined })
    : { preparation: saved, notes: [] };
  if (values['compensate-again']) preparation.compensation = 'again';
  const held = samplesFor(saved, table, name, values.sample);
  checkHasActiveGate(
    preparation,
    held.samples.map((own) => own.name),
  );
  const pipeline = new Pipeline(table, classify, held.samples);
  const prepared = await pipeline.prepare(preparation, modelFile.model.columns);
  const steps = preparationNotes(table, preparation, prepared, { cures: false });
  return { table, prepared, notes: [...table.notes, ...notes, ...held.notes, ...steps] };
}
