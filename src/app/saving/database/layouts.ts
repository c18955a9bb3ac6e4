/** The database that is written to, and those of earlier releases, which are read where they lie. */
import * as v from 'valibot';
import { VERSION } from '../work.ts';
import type { Layout } from './database.ts';

const EntrySchema = v.object({
  version: v.number(),
  workspace: v.optional(v.string(), 'cluster'),
  name: v.string(),
  savedAt: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  samples: v.optional(v.number()),
  dataBytes: v.optional(v.number()),
});

function checked<Schema extends v.GenericSchema>(schema: Schema, value: unknown) {
  const outcome = v.safeParse(schema, value);
  return outcome.success ? outcome.output : undefined;
}

export type Entry = v.InferOutput<typeof EntrySchema>;

/** Nothing, if the listed record cannot be read. */
export const entryOf = (record: unknown) => checked(EntrySchema, record);

export const CURRENT: Layout = {
  name: 'skewmix-work',
  stores: ['entries', 'projects'],
  version: VERSION,
  fileKeysOf: (record) => checked(v.object({ files: v.array(v.string()) }), record)?.files,
  stateOf: ([, project]) => project,
};

const EARLIER_CLUSTERING: Layout = {
  name: 'skewmix',
  stores: ['analyses'],
  version: 2,
  fileKeysOf: (record) =>
    v.is(v.object({ dataId: v.string() }), record) ? [record.dataId] : undefined,
  stateOf([record]) {
    const json = v.pipe(v.string(), v.parseJson());
    return checked(v.object({ project: json }), record)?.project;
  },
};

const EARLIER_MODELLING: Layout = {
  name: 'skewmix-models',
  stores: ['entries', 'projects'],
  version: 1,
  fileKeysOf: (_, id) => [id],
  stateOf: ([, project]) => project,
};

export const LAYOUTS = [CURRENT, EARLIER_CLUSTERING, EARLIER_MODELLING];
