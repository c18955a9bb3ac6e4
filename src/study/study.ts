/** Which files and samples make a study, and what the user has said of them. Projects store it. */

import * as v from 'valibot';
import { ReadingSchema } from '../data/read/reading-schema.ts';
import { Ordinal } from '../data/stored.ts';
import { CalibrationChoicesSchema } from './calibration/stored.ts';
import { DesignSchema } from './compare/design.ts';

export const SheetSchema = v.array(v.object({ name: v.string(), cells: v.array(v.string()) }));

const FileSchema = v.object({
  /** As the user knows it, with any folder. */
  path: v.string(),
  /** Of its sample, or of its samples together. No two files share one. */
  name: v.string(),
  reading: v.optional(ReadingSchema),
  /** When it was added, if later. This tells it from a file of the same name that it replaced. */
  added: v.optional(v.number()),
  /** The user's corrections: this file's column for a channel of the panel. */
  matches: v.optional(v.array(v.object({ channel: v.string(), column: v.string() }))),
});

export const StudySchema = v.object({
  /** The first sets the panel. */
  files: v.pipe(v.array(FileSchema), v.nonEmpty('is empty')),
  /** The column that parts a file into samples. Without it, a file is one sample. */
  sample: v.optional(v.string()),
  /** The most rows that a sample gives to the fit. */
  events: Ordinal,
  sheet: v.optional(SheetSchema),
  /** The user's choice. Without it, the sheet suggests one. */
  design: v.optional(DesignSchema),
  /** Set where the samples are shifted onto each other before they are fitted. */
  calibration: v.optional(CalibrationChoicesSchema),
  /** Here and in `renamed`, a sample goes by the name that its file gave it. */
  leftOut: v.array(v.string()),
  renamed: v.array(v.object({ sample: v.string(), name: v.string() })),
  /** What was decided for the user when the files were given. */
  notes: v.array(v.string()),
});

export type Study = v.InferOutput<typeof StudySchema>;

export interface StudyFile extends v.InferOutput<typeof FileSchema> {
  /** Whether the study has no other file, so that its samples' names need no prefix. */
  alone: boolean;
}

/** All that decides which rows are fitted. Names and groups have no bearing on that. */
export type StudyRows = Pick<Study, 'files' | 'sample' | 'events' | 'leftOut' | 'calibration'>;

export function rowsOfStudy({ files, sample, events, leftOut, calibration }: Study): StudyRows {
  return { files, sample, events, leftOut, calibration };
}

export function filesOf({ files }: Pick<Study, 'files'>): StudyFile[] {
  return files.map((file) => ({ ...file, alone: files.length === 1 }));
}

export function shownName({ renamed }: Pick<Study, 'renamed'>, sample: string): string {
  return renamed.find((entry) => entry.sample === sample)?.name ?? sample;
}
