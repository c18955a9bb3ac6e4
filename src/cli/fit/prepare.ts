import type { Prepared } from '../../cytometry/preparation/pipeline.ts';
import type { Preparation } from '../../cytometry/preparation/preparation.ts';
import { isTransformed } from '../../cytometry/transforms/choose.ts';
import type { Column, Table } from '../../data/table.ts';
import { prepareTable } from '../../study/one-table.ts';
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
