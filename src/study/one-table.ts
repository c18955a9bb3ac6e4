/** A study of one sample, all of whose rows are at hand: from its table to what is fitted. */

import { checkHasActiveGate } from '../cytometry/gates/adjustments.ts';
import { checkRowsLeft, Pipeline } from '../cytometry/preparation/pipeline.ts';
import { numberColumns } from '../data/dataset.ts';
import type { Table } from '../data/table.ts';
import { classify } from '../mixture/gate-classifier.ts';
import { cleanedOverTime } from './panel/clean-time.ts';
import { type ColumnWishes, checkSomeChosen, chooseColumns } from './panel/columns.ts';
import { choosePreparation, type PreparationWishes } from './panel/preparation.ts';

export async function prepareTable(
  table: Table,
  wishes: ColumnWishes & PreparationWishes & { cleanTime?: boolean },
  sample?: string,
) {
  const suggestion = chooseColumns(table, wishes);
  if (!wishes.columns) checkSomeChosen(table, suggestion);
  const { columns } = suggestion;
  numberColumns(table, columns);
  const pipeline = new Pipeline(table, classify, sample === undefined ? [] : [{ name: sample }]);
  const chosen = choosePreparation(table, pipeline, columns, wishes);
  const cleaned = wishes.cleanTime ? cleanedOverTime(table, chosen.preparation) : undefined;
  const { preparation } = cleaned ?? chosen;
  if (sample !== undefined) checkHasActiveGate(preparation, [sample]);
  const prepared = await pipeline.prepare(preparation, columns);
  checkRowsLeft(prepared);
  return {
    suggestion,
    preparation,
    transformNotes: chosen.notes,
    timeNotes: cleaned?.notes ?? [],
    prepared,
  };
}
