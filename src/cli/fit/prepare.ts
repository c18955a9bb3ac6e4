import { withIndicators } from '../../data/columns/indicators.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { checkRowsLeft, Pipeline, type Prepared } from '../../data/preparation/pipeline.ts';
import type { Preparation } from '../../data/preparation/preparation.ts';
import type { Column, Table } from '../../data/table.ts';
import { inGridOrder } from '../../data/tables/grid.ts';
import { classify } from '../../mixture/gate-classifier.ts';
import { defaultColumns, findLabel, splitNames } from './columns.ts';
import { checkLabelFlags, type FitValues, type Purpose } from './options.ts';
import { choosePreparation, preparationNotes } from './preparation.ts';

export interface FitInput {
  prepared: Prepared;
  preparation: Preparation;
  label: Column | undefined;
  /** All that was decided for the user on the way from the file. */
  notes: string[];
}

export async function prepare(
  table: Table,
  values: FitValues,
  purpose: Purpose = 'fit',
): Promise<FitInput> {
  const label = values.label === undefined ? undefined : findLabel(table, values.label);
  checkLabelFlags(values);
  const named = values.columns && splitNames(values.columns, table);
  const { columns, notes } = named
    ? {
        columns: inGridOrder(table, purpose === 'cluster' ? withIndicators(table, named) : named),
        notes: [],
      }
    : defaultColumns(table, label, values, purpose);
  if (label && columns.includes(label.name)) {
    throw new InputError(
      `Column ${quote(label.name)} is the label, which is never fitted. Take it out of --columns.`,
    );
  }

  const pipeline = new Pipeline(table, classify);
  const { preparation, notes: chosen } = await choosePreparation(
    table,
    pipeline,
    columns,
    values,
    purpose,
  );
  const prepared = await pipeline.prepare(preparation, columns);
  checkRowsLeft(prepared);
  return {
    prepared,
    preparation,
    label,
    notes: [
      ...table.notes,
      ...notes,
      ...preparationNotes(table, preparation, prepared, { cures: true }),
      ...chosen,
    ],
  };
}
