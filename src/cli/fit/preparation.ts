/** What the flags ask of a preparation, and what the command line says of one. */
import type { DataFile } from '../../cytometry/exchange/match-samples.ts';
import { gateNamed } from '../../cytometry/gates/gates.ts';
import {
  compensationSentence,
  droppedSentence,
  gateSentence,
  keptSentence,
  stretchesSentence,
  transformedTwiceSentence,
} from '../../cytometry/preparation/describe.ts';
import type { Prepared } from '../../cytometry/preparation/pipeline.ts';
import { isCompensated, type Preparation } from '../../cytometry/preparation/preparation.ts';
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import { gatesFor } from '../../study/gating/read-gates.ts';
import type { PreparationWishes } from '../../study/panel/preparation.ts';
import { readGates, spilloverAt } from '../input.ts';
import { warn } from '../terminal.ts';
import type { FitValues } from './options.ts';

export async function preparationWishes(
  values: FitValues,
  files: DataFile[],
): Promise<PreparationWishes> {
  const [off, again] = [values['no-compensate'], values['compensate-again']];
  if (off && (again || values.spillover)) {
    const other = again ? 'compensate-again' : 'spillover';
    throw new InputError(`--no-compensate and --${other} contradict each other. Give one.`);
  }
  return {
    ...(await savedWishes(values, files)),
    spillover: values.spillover ? await spilloverAt(values.spillover) : undefined,
    transform: values.transform,
    margins: values.margins,
    compensation: off ? 'off' : again ? 'again' : undefined,
  };
}

async function savedWishes(
  { preparation: path, gate }: FitValues,
  files: DataFile[],
): Promise<PreparationWishes> {
  if (path === undefined) {
    if (gate !== undefined) throw new InputError('--gate needs gates. Add --preparation FILE.');
    return {};
  }
  const gateFile = await readGates(path);
  const { gates, matrices, notes } = gatesFor(gateFile, files);
  for (const note of notes) warn(note);
  const active = gate === undefined ? gateFile.preparation?.active : gateNamed(gates, gate).id;
  if (gateFile.preparation) return { preparation: { ...gateFile.preparation, active } };
  if (active !== undefined) return { gating: { gates, matrices, active } };
  throw new InputError(
    `"${path}" does not say which gate to work in. Add --gate NAME; "skewmix gate" lists them.`,
  );
}

/** With `cures`, each default is followed by the flag of `fit` that undoes it. */
export function preparationNotes(
  table: Table,
  preparation: Preparation,
  prepared: Prepared,
  { cures }: { cures: boolean },
): string[] {
  const { margins } = prepared;
  const isOfOthers = preparation.stretches && !prepared.unsteadyRows;
  const steps = [
    [stretchesSentence(table, preparation)],
    [
      isOfOthers &&
        'The stretches that the preparation leaves out are of other files. --clean-time judges this one.',
    ],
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
export function exclusionsOf({ totalRows, gateRows, unsteadyRows, margins }: Prepared) {
  return {
    outsideGate: totalRows - gateRows - (unsteadyRows ?? 0),
    unsteadyEvents: unsteadyRows,
    marginEvents: margins.dropped,
  };
}
