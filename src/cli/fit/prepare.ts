import { checkHasActiveGate } from '../../cytometry/gates/adjustments.ts';
import { Pipeline, type Prepared } from '../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { isTransformed } from '../../cytometry/transforms/choose.ts';
import type { Column, Table } from '../../data/table.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { type ModelFile, matchedTo, preparationOf } from '../../mixture/model/model-file.ts';
import { prepareTable } from '../../study/one-table.ts';
import { cleanedOverTime } from '../../study/panel/clean-time.ts';
import { stemOf } from '../../study/samples/names.ts';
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

/** As a saved model says, under the gates that it has for the sample of this `name`. */
export async function prepareFor(
  modelFile: ModelFile,
  read: Table,
  name: string,
  values: FitValues,
) {
  const table = matchedTo(modelFile, read);
  const saved = preparationOf(modelFile);
  const { preparation, notes } = values['clean-time']
    ? cleanedOverTime(table, { ...saved, stretches: undefined })
    : { preparation: saved, notes: [] };
  if (values['compensate-again']) preparation.compensation = 'again';
  checkHasActiveGate(preparation, [name]);
  const pipeline = new Pipeline(table, classify, [{ name }]);
  const prepared = await pipeline.prepare(preparation, modelFile.model.columns);
  const steps = preparationNotes(table, preparation, prepared, { cures: false });
  return { table, prepared, notes: [...table.notes, ...notes, ...steps] };
}
