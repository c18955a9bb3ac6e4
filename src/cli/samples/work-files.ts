/** The files through which the steps of a workflow hand on their results. */

import { join } from 'node:path';
import * as v from 'valibot';
import { Finite, parseStored } from '../../data/stored.ts';
import type { SearchOptions } from '../../mixture/types.ts';
import type { Tallied } from '../../study/counts/counted.ts';
import { FailureSchema, TalliedSchema } from '../../study/counts/counted.ts';
import type { Subsampled } from '../../study/pooling.ts';
import { readStored } from '../stored.ts';
import { PlanSchema, readable } from './plan.ts';

/** Version 2 adds the automatic method and further steps to a plan, missing cells to a subsample, and medians to a tally. */
const VERSION = 2;

const WorkflowSchema = v.object({
  ...PlanSchema.entries,
  /** Where the plan was made, from which the files' paths lead. */
  folder: v.string(),
  /** The engine checks them. */
  options: v.custom<Partial<SearchOptions>>((value) => v.is(v.object({}), value)),
  automatic: v.optional(
    v.partial(v.object({ clusters: Finite, seed: Finite, events: v.boolean() })),
  ),
});

export type Workflow = v.InferOutput<typeof WorkflowSchema>;

const Numbers = v.pipe(
  v.array(v.nullable(Finite)),
  v.transform((values) => Float64Array.from(values, (value) => value ?? Number.NaN)),
);
const SubsampledSchema = v.object({
  file: v.string(),
  samples: v.array(v.object({ name: v.string(), columns: v.array(Numbers) })),
});

function textOf(kind: string, content: object): string {
  const file = { format: `skewmix-${kind}`, version: VERSION, ...content };
  const text = JSON.stringify(file, (_, value) =>
    value instanceof Float64Array ? [...value] : value,
  );
  return `${text}\n`;
}

function read<Schema extends v.GenericSchema>(path: string, kind: string, schema: Schema) {
  const cure = 'Delete it, and run the step that makes it again.';
  return readStored(path, (text) => parseStored(text, { kind, version: VERSION, schema, cure }));
}

const subsampleName = (index: number) => `work/${index + 1}.subsample.json`;
const tallyName = (index: number) => `work/${index + 1}.tally.json`;
const FIT_NOTES_NAME = 'work/fit.json';

export const planFile = (plan: Workflow) => ({ 'plan.json': textOf('plan', plan) });
export const readPlan = async (out: string) =>
  readable(await read(join(out, 'plan.json'), 'plan', WorkflowSchema));

export const subsampleFile = (index: number, outcome: Subsampled) => ({
  [subsampleName(index)]: textOf('subsample', outcome),
});
export const readSubsample = (out: string, index: number): Promise<Subsampled> =>
  read(join(out, subsampleName(index)), 'subsample', v.union([FailureSchema, SubsampledSchema]));

export const fitNotesFile = (warnings: string[]) => ({
  [FIT_NOTES_NAME]: textOf('fit-notes', { warnings }),
});
export const readFitNotes = (out: string) =>
  read(join(out, FIT_NOTES_NAME), 'fit-notes', v.object({ warnings: v.array(v.string()) }));

export const tallyFile = (index: number, outcome: Tallied) => ({
  [tallyName(index)]: textOf('tally', outcome),
});
export const readTally = (out: string, index: number): Promise<Tallied> =>
  read(join(out, tallyName(index)), 'tally', TalliedSchema);
