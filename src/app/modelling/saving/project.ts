/**
 * What the projects and autosaves of a modelling workspace hold. Every later release must read it, so a
 * new field must be optional. The result can always be fitted again from the data and the settings, so it
 * has a version of its own, and one that this release cannot read is dropped and fitted again.
 */
import * as v from 'valibot';
import { readingToSave } from '../../../data/read/edition.ts';
import { ReadingSchema } from '../../../data/read/reading-schema.ts';
import type { Source } from '../../opening/source.ts';
import type { Format } from '../../saving/work.ts';
import type { Outset, State } from '../session.ts';
import { ReportSchema } from './report-schema.ts';

/** Raise this when a report, or the `state` that any model keeps in one, changes its meaning. */
const RESULT_VERSION = 1;

const Settings = v.record(v.string(), v.optional(v.string()));

const ProjectSchema = v.object({
  name: v.string(),
  reading: ReadingSchema,
  example: v.optional(v.string()),
  settings: Settings,
  tab: v.optional(v.string()),
  result: v.fallback(
    v.optional(
      v.object({ version: v.literal(RESULT_VERSION), settings: Settings, report: ReportSchema }),
    ),
    undefined,
  ),
});

export type Project = v.InferOutput<typeof ProjectSchema>;

export function projectOf(
  { name, reading }: Pick<Source, 'name' | 'reading'>,
  { example, fields, tab, result }: State,
): Project {
  return {
    name,
    reading: readingToSave(reading),
    example: example?.id,
    settings: fields,
    tab,
    result: result && {
      version: RESULT_VERSION,
      settings: result.specification,
      report: result.report,
    },
  };
}

export function outsetOf({ example, settings, tab, result }: Project): Outset {
  return {
    example,
    fields: settings,
    tab,
    result: result && { specification: result.settings, report: result.report },
  };
}

export const FORMAT: Format<Project> = {
  parse(state) {
    const { success, output } = v.safeParse(ProjectSchema, state);
    return success ? output : undefined;
  },
  partsOf: ({ result, tab: _, ...choices }) => ({ choices, result }),
};
