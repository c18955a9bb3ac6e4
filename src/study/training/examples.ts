/** The rows that one file gives to training. Each class is drawn from apart, so that no rare one is lost. */
import { columnsOfGates } from '../../cytometry/gates/gates.ts';
import { withChannels } from '../../data/channels/match-channels.ts';
import { indicatedColumn } from '../../data/columns/indicators.ts';
import { countOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { picked } from '../../data/pick-rows.ts';
import type { Table } from '../../data/table.ts';
import type { CalibratedSample } from '../../mixture/calibration/types.ts';
import { MOST_OF_A_CLASS } from '../../mixture/training/learner.ts';
import { checkPlain } from '../../mixture/training/train.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { shiftedFile } from '../calibration/shift-file.ts';
import type { Panel } from '../panel/panel.ts';
import { matchedToPanel, pipelineOf, prepareFile } from '../rows/prepared-file.ts';
import type { StudyFile } from '../study.ts';
import { classesOf } from './classes.ts';
import type { Teacher } from './teacher.ts';

const FEWEST_OF_A_CLASS = 100;
/** More labels than this are measurements or identifiers. */
const MOST_LABELS = 1000;

/** Some rows of one sample that share a class, or that have none. */
interface Batch {
  sample: string;
  label: string | undefined;
  /** How many there were to draw from. */
  total: number;
  columns: Float64Array[];
}

export interface Examples {
  /** The teacher's classes, with any that have no row here. */
  names: string[];
  batches: Batch[];
  notes: string[];
}

export interface ExamplesRequest {
  file: StudyFile;
  panel: Panel;
  teacher: Teacher;
  /** How many files share the room for rows. */
  files: number;
  calibrated?: CalibratedSample[];
}

export async function examplesOf(table: Table, request: ExamplesRequest): Promise<Examples> {
  const { file, teacher, files, calibrated } = request;
  const panel = { ...request.panel, label: undefined };
  const fitted = panel.columns.map((name) => indicatedColumn(table, name)?.name ?? name);
  if (teacher.kind === 'column' && fitted.includes(teacher.column))
    throw new InputError(
      `Column ${quote(teacher.column)} holds the labels, so it cannot be fitted. Leave it out.`,
    );
  const measured = await prepareFile(table, file, panel);
  checkPlain(measured.dataset);
  const { dataset, samples, notes } = calibrated
    ? shiftedFile(measured, calibrated, panel)
    : measured;
  const others = columnsOfGates(panel.preparation).map((name) => ({ name }));
  const matched = withChannels(matchedToPanel(table, file, panel), [], { others });
  const pipeline = pipelineOf(matched, samples, panel);
  const classes = await classesOf(teacher, matched, pipeline, panel.preparation);
  const names = classes?.names ?? [];
  if (names.length > MOST_LABELS) {
    throw new InputError(
      `There are ${countOf(names.length, 'different label')}, which is too many for classes. Choose a column of groups.`,
    );
  }

  const most = Math.max(FEWEST_OF_A_CLASS, Math.ceil(MOST_OF_A_CLASS / (files * samples.length)));
  const batches = samples.flatMap(({ name, rows }) => {
    const members = tabulate<number[]>(names.length + 1, () => []);
    for (const row of rows) {
      if (dataset.columns.some((column) => !Number.isNaN(column[row])))
        members[1 + (classes?.classOf[row] ?? -1)].push(row);
    }
    return members.flatMap((own, place): Batch[] => {
      if (own.length === 0) return [];
      const drawn = sampleIndices(own.length, most, createRandom(own.length)).map((i) => own[i]);
      const columns = dataset.columns.map((column) => picked(column, drawn));
      return [{ sample: name, label: names[place - 1], total: own.length, columns }];
    });
  });
  if (classes || teacher.kind !== 'column') return { names, batches, notes };
  const lack = `There is no column ${quote(teacher.column)}, so its rows are unlabelled.`;
  return { names, batches, notes: [...notes, lack] };
}
