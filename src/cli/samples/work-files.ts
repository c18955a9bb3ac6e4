/** The files through which the steps of a workflow hand on their results. */
import { join } from 'node:path';
import * as v from 'valibot';
import { Finite, parseStored } from '../../data/stored.ts';
import { TallySchema } from '../../mixture/samples/tally.ts';
import type { SearchOptions } from '../../mixture/types.ts';
import { prepareFolder, writeFiles } from '../output.ts';
import { readStored } from '../stored.ts';
import { StudySchema } from './plan.ts';
import type { Subsampled } from './pooling.ts';
import type { Tallied } from './report.ts';

const VERSION = 1;

const PlanSchema = v.object({
  ...StudySchema.entries,
  /** Where the plan was made, from which the files' paths lead. */
  folder: v.string(),
  /** The engine checks them. */
  options: v.custom<Partial<SearchOptions>>((value) => v.is(v.object({}), value)),
});

export type Plan = v.InferOutput<typeof PlanSchema>;

const FailureSchema = v.object({ file: v.string(), failure: v.string() });
const Numbers = v.pipe(
  v.array(Finite),
  v.transform((values) => Float64Array.from(values)),
);
const SubsampledSchema = v.object({
  file: v.string(),
  samples: v.array(v.object({ name: v.string(), columns: v.array(Numbers) })),
});
const TalliedSchema = v.object({
  file: v.string(),
  tallies: v.array(TallySchema),
  notes: v.array(v.string()),
});

async function write(folder: string, name: string, kind: string, content: object): Promise<void> {
  const file = { format: `skewmix-${kind}`, version: VERSION, ...content };
  const text = JSON.stringify(file, (_, value) =>
    value instanceof Float64Array ? [...value] : value,
  );
  await prepareFolder(folder);
  await writeFiles(folder, { [name]: `${text}\n` });
}

function read<Schema extends v.GenericSchema>(path: string, kind: string, schema: Schema) {
  const cure = 'Delete it, and run the step that makes it again.';
  return readStored(path, (text) => parseStored(text, { kind, version: VERSION, schema, cure }));
}

const workIn = (out: string) => join(out, 'work');

export const writePlan = (out: string, plan: Plan) => write(out, 'plan.json', 'plan', plan);
export const readPlan = (out: string) => read(join(out, 'plan.json'), 'plan', PlanSchema);

export const writeSubsample = (out: string, index: number, outcome: Subsampled) =>
  write(workIn(out), `${index + 1}.subsample.json`, 'subsample', outcome);
export const readSubsample = (out: string, index: number): Promise<Subsampled> =>
  read(
    join(workIn(out), `${index + 1}.subsample.json`),
    'subsample',
    v.union([FailureSchema, SubsampledSchema]),
  );

export const writeFitNotes = (out: string, warnings: string[]) =>
  write(workIn(out), 'fit.json', 'fit-notes', { warnings });
export const readFitNotes = (out: string) =>
  read(join(workIn(out), 'fit.json'), 'fit-notes', v.object({ warnings: v.array(v.string()) }));

export const writeTally = (out: string, index: number, outcome: Tallied) =>
  write(workIn(out), `${index + 1}.tally.json`, 'tally', outcome);
export const readTally = (out: string, index: number): Promise<Tallied> =>
  read(
    join(workIn(out), `${index + 1}.tally.json`),
    'tally',
    v.union([FailureSchema, TalliedSchema]),
  );
