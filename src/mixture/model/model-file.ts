import * as v from 'valibot';
import { activeGating, columnsOfGates } from '../../cytometry/gates/gates.ts';
import {
  hasActiveGate,
  hasLaterSteps,
  NO_ACTIVE_GATE,
  narrowed,
  type Preparation,
  STEPS,
} from '../../cytometry/preparation/preparation.ts';
import { ColumnTransformSchema } from '../../cytometry/transforms/schema.ts';
import { MarkerNamesSchema } from '../../data/channels/marker-names.ts';
import { withChannels } from '../../data/channels/match-channels.ts';
import { indicatedColumn } from '../../data/columns/indicators.ts';
import { numberColumns } from '../../data/dataset.ts';
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { ModelSchema, PopulationsSchema, type StoredModel } from '../../data/model-schema.ts';
import { parseStored } from '../../data/stored.ts';
import type { Table } from '../../data/table.ts';

const ModelFileSchema = v.pipe(
  v.object({
    format: v.literal('skewmix-model'),
    version: v.picklist([1, 2]),
    /** What is done before the transforms; without it, nothing. */
    preparation: v.optional(
      v.pipe(
        v.object(STEPS),
        v.check((steps) => hasActiveGate(steps), NO_ACTIVE_GATE),
      ),
      () => ({ compensation: 'off' as const, margins: 'keep' as const, gates: [] }),
    ),
    /** In the order of the model's columns. Its parameters are on the transformed scale. */
    transforms: v.array(ColumnTransformSchema),
    model: ModelSchema,
    /** Where components are merged: each one's population, from 1. */
    populations: v.optional(PopulationsSchema),
    /** Where any cluster is named: each one's name, or an empty text. */
    names: v.optional(v.array(v.string())),
    markers: v.optional(MarkerNamesSchema),
  }),
  v.check(
    ({ transforms, model: { columns } }) =>
      transforms.length === columns.length &&
      transforms.every(({ column }, j) => column === columns[j]),
    "needs a transform for each of the model's columns, in their order",
  ),
  v.check(
    ({ populations, model }) => !populations || populations.length === model.components.length,
    'needs a population for each component',
  ),
  v.check(
    ({ names, populations, model }) =>
      !names || names.length === new Set(populations ?? model.components.keys()).size,
    'needs a name, which may be empty, for each cluster',
  ),
);

/** What `model.json` holds. A change that older readers would misread needs a new version. */
export type ModelFile = v.InferOutput<typeof ModelFileSchema>;

/** `groups` are each component's population, from 0, and `names` are by cluster. */
export function createModelFile(
  model: StoredModel,
  preparation: Preparation,
  groups?: number[],
  names: string[] = [],
): ModelFile {
  const { transforms, ...steps } = narrowed(preparation, model.columns);
  return {
    format: 'skewmix-model',
    version: hasLaterSteps(steps) ? 2 : 1,
    preparation: steps,
    transforms,
    model,
    populations: groups?.map((group) => group + 1),
    names: names.some(Boolean) ? names : undefined,
  };
}

export function parseModelFile(text: string): ModelFile {
  return parseStored(text, {
    kind: 'model',
    version: 2,
    schema: ModelFileSchema,
    cure: 'Use a model as saved by the workbench or by "skewmix fit --out".',
  });
}

export function preparationOf({ preparation, transforms }: ModelFile): Preparation {
  return { ...preparation, transforms };
}

/** Indicators are not among them, where the table has their text column. */
function columnsNeededBy({ model, preparation }: ModelFile, table: Table): string[] {
  return [...new Set([...model.columns, ...columnsOfGates(activeGating(preparation))])].filter(
    (name) => !indicatedColumn(table, name),
  );
}

/** The table with the model's channels under the model's names, such as FITC-A for Comp-FITC-A. */
export function matchedTo(file: ModelFile, table: Table): Table {
  try {
    return withChannels(
      table,
      columnsNeededBy(file, table).map((name) => ({ name })),
    );
  } catch (error) {
    checkColumnsFor(file, table);
    throw error;
  }
}

/** Refuses a table that lacks any column of the model or of its gates, and names them all. */
export function checkColumnsFor(file: ModelFile, table: Table): void {
  const needed = columnsNeededBy(file, table);
  const absent = needed.filter((name) => !table.columns.some((column) => column.name === name));
  if (absent.length > 0) {
    throw new InputError(
      `The model needs ${listOf(absent.map(quote))}, which this file lacks. Use a file with the columns that the model was made from.`,
    );
  }
  if (needed.length > 0) numberColumns(table, needed);
}
