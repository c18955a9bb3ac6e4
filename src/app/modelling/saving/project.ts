/**
 * What the projects and autosaves of a modelling workspace hold. Every later release must read it, so a
 * new field must be optional. The result can always be fitted again from the data and the settings, so it
 * has a version of its own, and one that this release cannot read is dropped and fitted again.
 */
import * as v from 'valibot';
import { readingToSave, savedReading } from '../../../data/read/edition.ts';
import { ReadingSchema } from '../../../data/read/reading-schema.ts';
import type { Opening, Source } from '../../opening/source.ts';
import { MODEL_PROJECT, readContainer, writeContainer } from '../../saving/container.ts';
import type { Outset, State } from '../session.ts';
import { ReportSchema } from './report-schema.ts';

export const VERSION = 1;
/** Raise this when a report, or the `state` that any model keeps in one, changes its meaning. */
const RESULT_VERSION = 1;

const Settings = v.record(v.string(), v.optional(v.string()));

const ProjectSchema = v.object({
  workspace: v.string(),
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
  workspace: string,
  { name, reading }: Pick<Source, 'name' | 'reading'>,
  { example, fields, tab, result }: State,
): Project {
  return {
    workspace,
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

export function openingOf(project: Project, file: Blob): Opening {
  const { workspace, name, reading, example, settings, tab, result } = project;
  const restored: Outset = {
    example,
    fields: settings,
    tab,
    result: result && { specification: result.settings, report: result.report },
  };
  return { workspace, name, reading: savedReading(reading), file, restored };
}

export function checkedProject(content: unknown): Project | undefined {
  const checked = v.safeParse(ProjectSchema, content);
  return checked.success ? checked.output : undefined;
}

/** JSON has no NaN, no infinity and no −0, so each is written as in {"$number": "NaN"}. */
function wrap(_: string, value: unknown): unknown {
  if (value instanceof Float64Array) return [...value];
  if (Object.is(value, -0)) return { $number: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
}

function unwrap(_: string, value: unknown): unknown {
  return typeof value === 'object' && value && '$number' in value ? Number(value.$number) : value;
}

function parse(text: string): Project | undefined {
  try {
    return checkedProject(JSON.parse(text, unwrap));
  } catch {
    return undefined;
  }
}

const FORMAT = { kind: MODEL_PROJECT, version: VERSION, parse };

export function writeModelProject(project: Project, data: Blob): Promise<Blob> {
  return writeContainer(FORMAT, JSON.stringify(project, wrap), data);
}

export function readModelProject(file: Blob, name: string) {
  return readContainer(FORMAT, file, name);
}
