/** How the command line chooses a preparation, and what it says of one. */
import { numberColumns } from '../../data/dataset.ts';
import { InputError } from '../../data/input-error.ts';
import {
  compensationSentence,
  droppedSentence,
  gateSentence,
  keptSentence,
  transformedTwiceSentence,
} from '../../data/preparation/describe.ts';
import { clusteringPreparation, longTailNotes } from '../../data/preparation/for-clustering.ts';
import type { Pipeline, Prepared } from '../../data/preparation/pipeline.ts';
import {
  defaultPreparation,
  isCompensated,
  type Preparation,
  withTransforms,
} from '../../data/preparation/preparation.ts';
import { parsePreparationFile } from '../../data/preparation/preparation-file.ts';
import type { Table } from '../../data/table.ts';
import { chooseTransforms, isTransformed } from '../../data/transforms/choose.ts';
import { transformOf } from '../../data/transforms/transform.ts';
import { readStored } from '../stored.ts';
import type { FitValues, Purpose } from './options.ts';

export function askedCompensation(values: Pick<FitValues, 'no-compensate' | 'compensate-again'>) {
  if (values['no-compensate'] && values['compensate-again']) {
    throw new InputError('--no-compensate and --compensate-again contradict each other. Give one.');
  }
  if (values['no-compensate']) return 'off';
  return values['compensate-again'] ? 'again' : undefined;
}

/** Flags overrule a saved preparation, which overrules the defaults. */
export async function choosePreparation(
  table: Table,
  pipeline: Pipeline,
  columns: string[],
  values: FitValues,
  purpose: Purpose,
): Promise<{ preparation: Preparation; notes: string[] }> {
  numberColumns(table, columns);
  const base = values.preparation
    ? await readStored(values.preparation, parsePreparationFile)
    : defaultPreparation(table);
  const preparation: Preparation = {
    ...base,
    compensation: askedCompensation(values) ?? base.compensation,
    margins: values.margins ?? base.margins,
  };
  const choice = values.transform ?? (values.preparation ? undefined : 'auto');
  if (!choice) return { preparation, notes: [] };

  // As in the page, `auto` judges the file as it is, and logicle's width suits the final values.
  const judged = choice === 'auto' ? table : pipeline.table(preparation);
  const { transforms, notes } = chooseTransforms(judged, columns, choice);
  const automatic = purpose === 'cluster' && choice === 'auto' && clusteringPreparation(table);
  if (automatic) notes.push(...longTailNotes(table, columns));
  const cure = isTransformed(table)
    ? '--transform applies one all the same.'
    : '--transform none turns this off.';
  return {
    preparation: withTransforms(
      preparation,
      columns.map((column, j) =>
        automatic ? transformOf(automatic.transforms, column) : { column, ...transforms[j] },
      ),
    ),
    notes: notes.map((note) => `${note} ${cure}`),
  };
}

/** With `cures`, each default is followed by the flag of `fit` that undoes it. */
export function preparationNotes(
  table: Table,
  preparation: Preparation,
  prepared: Prepared,
  { cures }: { cures: boolean },
): string[] {
  const { margins } = prepared;
  const steps = [
    [
      compensationSentence(table, preparation),
      isCompensated(table, preparation)
        ? '--no-compensate turns this off.'
        : table.spillover && '--compensate-again applies it.',
    ],
    [transformedTwiceSentence(table, preparation)],
    [gateSentence(preparation, prepared)],
    [droppedSentence(margins), '--margins keep turns this off.'],
    [preparation.margins === 'auto' && keptSentence(margins), '--margins drop leaves them out.'],
  ];
  return steps.flatMap(([sentence, cure]) => {
    if (!sentence) return [];
    return [cures && cure ? `${sentence} ${cure}` : sentence];
  });
}

/** The rows that were left out on purpose, as `fit` and `predict` report them. */
export function exclusionsOf({ totalRows, gateRows, margins }: Prepared) {
  return { outsideGate: totalRows - gateRows, marginEvents: margins.dropped };
}
