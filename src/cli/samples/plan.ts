/** All that is decided about a study before its files are worked on, one by one. */

import * as v from 'valibot';
import { InputError } from '../../data/input-error.ts';
import { parsePreparationFile } from '../../data/preparation/preparation-file.ts';
import { Ordinal } from '../../data/stored.ts';
import type { Failure } from '../../study/counts/tally.ts';
import { choosePanel } from '../../study/panel/choose-panel.ts';
import { PanelSchema, proposePanel } from '../../study/panel/panel.ts';
import { type PreparedFile, prepareFile } from '../../study/rows/prepared-file.ts';
import { type Method, usualEvents } from '../../study/rows/subsample.ts';
import { sampleNames } from '../../study/samples/names.ts';
import { groupingsFrom, SHEET_READING, sheetOf } from '../../study/samples/sheet.ts';
import type { Values } from '../command.ts';
import { splitNames } from '../fit/columns.ts';
import { checkLabelFlags, FIT_OPTIONS } from '../fit/options.ts';
import { askedCompensation } from '../fit/preparation.ts';
import { READING_OPTIONS, readInput } from '../input.ts';
import { textOption, wholeOption } from '../options.ts';
import { readStored } from '../stored.ts';
import { findFiles, withSize } from './files.ts';

const { label, unlabelled, transform, margins, preparation, seed, threads, json } = FIT_OPTIONS;

/** Shared by the commands that take many samples. */
export const STUDY_OPTIONS = {
  sample: textOption(
    'COLUMN',
    'The column that says which sample each row is from. Default: each file is a sample, or in a single file a column named like "sample".',
  ),
  'sample-sheet': textOption('FILE', 'A table that names the samples and puts them into groups.'),
  columns: textOption(
    'A,B,C',
    'The channels to fit, by detector or by marker. Default: those that look like measurements.',
  ),
  label,
  unlabelled,
  transform,
  'no-compensate': FIT_OPTIONS['no-compensate'],
  'compensate-again': FIT_OPTIONS['compensate-again'],
  margins,
  preparation,
  events: wholeOption(
    10,
    10_000_000,
    'The most rows of each sample that are fitted. All are labelled. Default: fewer, the more samples there are.',
  ),
  seed,
  threads,
  json,
};

export type StudyValues = Values<typeof STUDY_OPTIONS & typeof READING_OPTIONS> & { out?: string };

export const StudySchema = v.object({
  files: v.pipe(v.array(v.object({ path: v.string(), name: v.string() })), v.nonEmpty('is empty')),
  /** The options that say how each file is read. */
  reading: v.custom<Values<typeof READING_OPTIONS>>((value) => v.is(v.object({}), value)),
  panel: PanelSchema,
  events: Ordinal,
  sheet: v.optional(v.array(v.object({ name: v.string(), cells: v.array(v.string()) }))),
  notes: v.array(v.string()),
});

export type Study = v.InferOutput<typeof StudySchema>;

export async function planStudy(
  method: Method,
  named: string[],
  values: StudyValues,
): Promise<Study> {
  checkLabelFlags(values);
  const found = await findFiles(named, { sheet: values['sample-sheet'], out: values.out });
  const sheet =
    found.sheet === undefined
      ? undefined
      : sheetOf(await readInput(found.sheet, {}, SHEET_READING));
  const reading = Object.fromEntries(
    Object.entries(values).filter(([name]) => Object.hasOwn(READING_OPTIONS, name)),
  );
  const saved = values.preparation && (await readStored(values.preparation, parsePreparationFile));

  const proposal = await choosePanel(
    await Promise.all(found.paths.map(withSize)),
    async ({ name }, bytes) => {
      const table = await readInput(name, reading);
      return proposePanel(table, {
        columns: values.columns === undefined ? undefined : splitNames(values.columns, table),
        sample: values.sample,
        findSamples: found.paths.length === 1,
        bytes,
        label: values.label,
        unlabelled: values.unlabelled,
        preparation: saved || undefined,
        transform: values.transform,
        margins: values.margins,
        compensation: askedCompensation(values),
      });
    },
  );
  const names = sampleNames(found.paths);
  return {
    files: found.paths.map((path, i) => ({ path, name: names[i] })),
    reading,
    panel: proposal.panel,
    events: values.events ?? usualEvents(method, proposal.samples * names.length),
    sheet,
    notes: [...found.notes, ...proposal.notes],
  };
}

/** The paths of all that a study reads. A sheet that was found by its name is named like no result. */
export function inputsOf({ files }: Study, values: StudyValues = {}): (string | undefined)[] {
  return [...files.map(({ path }) => path), values['sample-sheet'], values.preparation];
}

export type FileOutcome<Result> = (Result & { file: string }) | Failure;

export const hasFailed = <Result>(outcome: FileOutcome<Result>): outcome is Failure =>
  'failure' in outcome;

export const succeeded = <Result>(outcomes: FileOutcome<Result>[]) =>
  outcomes.filter((outcome): outcome is Result & { file: string } => !hasFailed(outcome));

/** Reads and prepares one file for `work`. A fault of the file's own is its outcome, and stops nothing. */
export async function withFile<Result>(
  { files, reading, panel }: Study,
  index: number,
  work: (file: PreparedFile) => Result | Promise<Result>,
): Promise<FileOutcome<Result>> {
  const { path, name } = files[index];
  let file: PreparedFile;
  try {
    file = await prepareFile(
      await readInput(path, reading),
      { name, alone: files.length === 1 },
      panel,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file: path, failure: error.message };
  }
  return { file: path, ...(await work(file)) };
}

/** Refuses to go on if no file is left, and says why the first failed. */
export function checkSomeLeft<Result>(outcomes: FileOutcome<Result>[]): void {
  const [first] = outcomes;
  if (outcomes.every(hasFailed) && hasFailed(first))
    throw new InputError(`${first.file}: ${first.failure}`);
}

/** Refuses a sample sheet that does not fit, before the long part of the work. */
export function checkSheet({ sheet }: Study, samples: { name: string }[]): void {
  if (sheet)
    groupingsFrom(
      sheet,
      samples.map(({ name }) => name),
    );
}
