/** The plan of a study, from the flags, and the reading of its files by that plan. */
import * as v from 'valibot';
import { Ordinal } from '../../data/stored.ts';
import { DesignSchema, resolveDesign } from '../../study/compare/design.ts';
import { PanelSchema, type PanelWishes } from '../../study/panel/panel.ts';
import { planStudy } from '../../study/plan.ts';
import type { PlannedFiles } from '../../study/pooling.ts';
import { sampleNames } from '../../study/samples/names.ts';
import { groupingsFrom } from '../../study/samples/sheet.ts';
import { SheetSchema } from '../../study/study.ts';
import type { Values } from '../command.ts';
import { splitNames } from '../fit/columns.ts';
import { checkLabelFlags, fitOptions, PREPARATION_OPTIONS } from '../fit/options.ts';
import { preparationWishes } from '../fit/preparation.ts';
import { READING_OPTIONS, readInput } from '../input.ts';
import { textOption, wholeOption } from '../options.ts';
import { findFiles } from './files.ts';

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
  ...fitOptions('label', 'unlabelled', 'transform'),
  ...PREPARATION_OPTIONS,
  events: wholeOption(
    10,
    10_000_000,
    'The most rows of each sample that are fitted. All are labelled. Default: fewer, the more samples there are.',
  ),
  ...fitOptions('seed', 'threads', 'json'),
};

export type StudyValues = Values<typeof STUDY_OPTIONS & typeof READING_OPTIONS> & { out?: string };

export const PlanSchema = v.object({
  files: v.pipe(v.array(v.object({ path: v.string(), name: v.string() })), v.nonEmpty('is empty')),
  /** The options that say how each file is read. */
  reading: v.custom<Values<typeof READING_OPTIONS>>((value) => v.is(v.object({}), value)),
  panel: PanelSchema,
  cleanTime: v.optional(v.boolean()),
  events: Ordinal,
  sheet: v.optional(SheetSchema),
  notes: v.array(v.string()),
  /** A sheet that was found among the files, which no result may replace. */
  sheetPath: v.optional(v.string()),
  holdsEvents: v.optional(v.boolean()),
  design: v.optional(DesignSchema),
});

type StoredPlan = v.InferOutput<typeof PlanSchema>;

export type Plan = StoredPlan & PlannedFiles;

export function readable<Stored extends StoredPlan>(plan: Stored): Stored & PlannedFiles {
  return { ...plan, read: (index) => readInput(plan.files[index].path, plan.reading) };
}

export async function planFromFlags(
  named: string[],
  values: StudyValues,
  settled: PanelWishes = {},
): Promise<Plan> {
  checkLabelFlags(values);
  const { columns, sample, label, unlabelled, 'sample-sheet': sheet } = values;
  const found = await findFiles(named, { sheet, out: values.out });
  const reading = Object.fromEntries(
    Object.entries(values).filter(([name]) => Object.hasOwn(READING_OPTIONS, name)),
  );
  const paths = found.files.map(({ path }) => path);
  const files = sampleNames(paths).map((name, i) => ({ name, path: paths[i] }));
  const wishes = { ...(await preparationWishes(values, files)), sample, label, unlabelled };
  const plan = await planStudy({
    files: found.files,
    sheet: sheet === undefined ? undefined : { path: sheet, size: 0 },
    read: ({ path }, asSheet) => readInput(path, asSheet ? {} : reading, asSheet),
    wishes: (table) => ({
      ...wishes,
      columns: columns === undefined ? undefined : splitNames(columns, table),
      ...settled,
    }),
    events: values.events,
  });
  return readable({
    files: plan.files.map(({ path, name }) => ({ path, name })),
    reading,
    panel: plan.panel,
    cleanTime: values['clean-time'],
    events: plan.events,
    sheet: plan.sheet,
    notes: [...found.notes, ...plan.sheetNotes, ...plan.notes],
    sheetPath: plan.sheetFile?.path,
    holdsEvents: plan.holdsEvents,
  });
}

/** The paths of all that a study reads. */
export function inputsOf(plan: Plan, values: StudyValues = {}): (string | undefined)[] {
  return [
    ...plan.files.map(({ path }) => path),
    plan.sheetPath,
    values.preparation,
    values.spillover,
  ];
}

/** Refuses a sample sheet or a design that does not fit, before the long part of the work. */
export function checkSheet({ sheet, design }: Plan, samples?: { name: string }[]): void {
  const names = samples?.map(({ name }) => name);
  // Until the samples are known, any column of the sheet may hold groups.
  const columns = (sheet ?? []).map(({ name, cells }) => ({ name, groups: cells }));
  const groupings = sheet && names ? groupingsFrom(sheet, names).groupings : columns;
  if (design) resolveDesign(groupings, design);
}
