/** What `skewmix train` is to learn from, by its flags. */

import { gateNamed } from '../../cytometry/gates/gates.ts';
import { InputError } from '../../data/input-error.ts';
import { gatesFor } from '../../study/gating/read-gates.ts';
import { leavesWithin, narrowedFor, type Teacher } from '../../study/training/teacher.ts';
import type { Values } from '../command.ts';
import { READING_OPTIONS, readGates } from '../input.ts';
import { textOption } from '../options.ts';
import { type Plan, planFromFlags, STUDY_OPTIONS } from './plan.ts';

const { events: _, 'sample-sheet': __, threads: ___, ...SHARED } = STUDY_OPTIONS;

export const TRAIN_OPTIONS = {
  ...SHARED,
  label: textOption(
    'COLUMN',
    'The column of classes. An empty cell, or a file without it, is unlabelled.',
  ),
  unlabelled: textOption('VALUE', 'A label that stands for no class, such as ungated.'),
  gates: textOption(
    'FILE',
    'Learn from gates instead: Gating-ML, a FlowJo workspace, or a saved preparation.',
  ),
  classes: textOption(
    'A,B,C',
    'The gates that are classes. Default: the leaves of the tree. A row in none, or in several, is unlabelled.',
  ),
  out: textOption(
    'DIR',
    'Write model.json, for predict and pool --model, and summary.json into this folder.',
  ),
  ...READING_OPTIONS,
};

type TrainValues = Values<typeof TRAIN_OPTIONS>;
type Lesson = { plan: Plan; teacher: Teacher };

const SETTLED = { automatic: true };

async function planByGates(named: string[], values: TrainValues, path: string): Promise<Lesson> {
  const rival = (['label', 'preparation'] as const).find((flag) => values[flag] !== undefined);
  if (rival) throw new InputError(`--gates and --${rival} do not go together. Give one.`);
  const gateFile = await readGates(path);
  const prepares = gateFile.preparation !== undefined || values.gate !== undefined;
  const plan = await planFromFlags(
    named,
    { ...values, preparation: prepares ? path : undefined },
    SETTLED,
  );
  const { panel } = plan;
  const { gates, matrices, notes } = gatesFor(gateFile, plan.files);
  const chosen =
    values.classes?.split(',').map((name) => gateNamed(gates, name.trim())) ??
    leavesWithin(gates, panel.preparation.active);
  const teacher: Teacher = { kind: 'gates', ids: chosen.map(({ id }) => id) };
  const preparation = narrowedFor(
    teacher,
    { ...panel.preparation, gates, matrices },
    panel.columns,
  );
  return {
    plan: {
      ...plan,
      panel: { ...panel, preparation },
      notes: [...plan.notes, ...(prepares ? [] : notes)],
    },
    teacher,
  };
}

export async function planTraining(named: string[], values: TrainValues): Promise<Lesson> {
  const { label, unlabelled, gates, classes } = values;
  if (gates !== undefined) return planByGates(named, values, gates);
  if (classes !== undefined) throw new InputError('--classes names gates. Add --gates FILE.');
  if (label === undefined)
    throw new InputError('There is nothing to learn from. Add --label COLUMN or --gates FILE.');
  return {
    plan: await planFromFlags(named, values, SETTLED),
    teacher: { kind: 'column', column: label, unlabelled },
  };
}
