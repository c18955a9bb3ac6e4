/**
 * What project files and autosaves hold. Every later release must read it, so it is spelled out
 * here and does not follow the page's own types. A new field must be optional, and a list of
 * choices may grow; any other change needs a new `VERSION`, with a step that upgrades this one.
 */

import * as v from 'valibot';
import { PreparationSchema } from '../../../cytometry/preparation/preparation.ts';
import { MarkerNamesSchema } from '../../../data/channels/marker-names.ts';
import { ModelSchema } from '../../../data/model-schema.ts';
import { ReadingSchema } from '../../../data/read/reading-schema.ts';
import { Finite, Ordinal, Positive } from '../../../data/stored.ts';
import { StoredCalibrationSchema } from '../../../study/calibration/stored.ts';
import { CountedSchema } from '../../../study/counts/counted.ts';
import { StudySchema } from '../../../study/study.ts';
import { TeacherSchema } from '../../../study/training/teacher.ts';
import { SavedTestSchema } from './skewness-schema.ts';

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Automatic = v.union([v.literal('auto'), Ordinal]);
const { family: Family, structure: Structure } = ModelSchema.entries;

export const SettingsSchema = v.object({
  study: v.optional(StudySchema),
  columns: v.array(v.string()),
  markers: v.optional(MarkerNamesSchema),
  label: v.nullable(v.string()),
  teacher: v.optional(TeacherSchema),
  families: v.pipe(v.array(Family), v.nonEmpty()),
  structures: v.pipe(v.array(Structure), v.nonEmpty()),
  count: v.picklist(['auto', 'search', 'exact', 'merge']),
  clusters: v.exactOptional(Automatic),
  populations: Automatic,
  mostComponents: v.pipe(Ordinal, v.maxValue(200)),
  components: Ordinal,
  nu: v.picklist(['free', 'shared', 'fixed']),
  fixedNu: Positive,
  nuUpdate: v.picklist(['exact', 'approximate']),
  criterion: v.picklist(['bic', 'icl', 'aic']),
  seed: Count,
  starts: Automatic,
  maxIterations: Ordinal,
  directions: v.exactOptional(Ordinal),
  mostFactors: v.exactOptional(v.pipe(Ordinal, v.maxValue(200))),
  centre: v.exactOptional(v.boolean()),
  missing: v.exactOptional(v.picklist(['skip', 'use'])),
});

const Warnings = v.array(
  v.object({
    // biome-ignore format: a line each would say no more
    kind: v.picklist([
      'not-converged', 'collapsed', 'small', 'tied', 'boundary', 'tail-limit',
      'starts', 'smoothed', 'set-aside', 'range', 'data',
    ]),
    message: v.string(),
  }),
);

const FoundSchema = v.object({
  groups: v.array(Count),
  count: v.picklist(['clear', 'likely', 'open', 'runner-up', 'given']),
  votes: Count,
  voters: Count,
  cut: v.optional(v.object({ suggested: Ordinal, most: Ordinal })),
});

const LearntSchema = v.pipe(
  v.object({
    names: v.array(v.string()),
    sizes: v.array(Count),
    adopted: Count,
    leftOut: v.picklist(['rows', 'samples']),
    folds: Count,
    confusion: v.array(v.array(Count)),
  }),
  v.check(({ names, sizes, confusion }) =>
    [sizes, confusion, ...confusion].every(({ length }) => length === names.length),
  ),
);

/** Each of so many components has a group, and no number is skipped. */
const isPartition = (groups: number[], components: number) =>
  groups.length === components && groups.every((group) => group < new Set(groups).size);

export const FitSchema = v.pipe(
  v.object({
    model: ModelSchema,
    logLik: Finite,
    parameters: Count,
    bic: Finite,
    icl: Finite,
    aic: Finite,
    converged: v.boolean(),
    iterations: Count,
    passes: Finite,
    trace: v.array(Finite),
    starts: v.object({ tried: Count, finished: Count, agreed: Count, variations: Count }),
    degenerate: v.boolean(),
    warnings: Warnings,
    found: v.optional(FoundSchema),
    learnt: v.optional(LearntSchema),
    tree: v.optional(v.literal('first')),
  }),
  v.check(({ model, found }) => !found || isPartition(found.groups, model.components.length)),
);

const FailureSchema = v.object({
  family: Family,
  structure: Structure,
  components: Ordinal,
  factors: v.optional(Ordinal),
  failure: v.string(),
});

const SearchSchema = v.object({
  cancelled: v.boolean(),
  /** Each model that was tried. */
  candidates: v.array(v.union([FitSchema, FailureSchema])),
  /** A place among the candidates. */
  best: Count,
  warnings: Warnings,
  seconds: Finite,
});

/** Each list has an entry for each component. */
const GroupingSchema = v.pipe(
  v.object({
    /** Its fit: family, structure, number of components, any numbers of factors and of found clusters, and log-likelihood, with blanks between. */
    fit: v.string(),
    groups: v.array(Count),
    seniority: v.array(Count),
    colours: v.array(Ordinal),
    names: v.array(v.string()),
  }),
  v.check(({ fit, groups, seniority, colours, names }) => {
    const count = Number(fit.split(' ')[2]);
    return (
      [seniority, colours, names].every(({ length }) => length === count) &&
      isPartition(groups, count) &&
      groups.every((_, g) => seniority.includes(g))
    );
  }),
);

const ProjectSchema = v.pipe(
  v.object({
    /** Of the data file. */
    name: v.string(),
    reading: ReadingSchema,
    /** Set where that file is one of the examples, which can be linked to and must be credited. */
    isExample: v.optional(v.boolean()),
    settings: SettingsSchema,
    preparation: PreparationSchema,
    /** Absent if no model had been fitted yet. */
    search: v.optional(SearchSchema),
    /** The model that is open in place of the best: its family, structure and number of components. */
    opened: v.optional(v.string()),
    /** Stands in for the best fit, once a population of that has been split by its own rows. */
    split: v.optional(FitSchema),
    groupings: v.array(GroupingSchema),
    /** Of a study, so that it reopens without labelling every file again. */
    counted: v.optional(CountedSchema),
    /** Of a calibrated study, so that it reopens without running the chain. The key names the rows. */
    chain: v.optional(v.object({ key: v.string(), calibration: StoredCalibrationSchema })),
    /** The tab that the user last chose. One that is not known is passed over. */
    view: v.optional(v.string()),
    /** The last test of skewness. One that cannot be read is run again. */
    skewness: v.optional(v.fallback(v.optional(SavedTestSchema), undefined)),
  }),
  v.check(({ search }) => !search || 'model' in (search.candidates.at(search.best) ?? {})),
);

export type Project = v.InferOutput<typeof ProjectSchema>;
export type StoredSearch = v.InferOutput<typeof SearchSchema>;

/** Version 1 left unedited populations to be cut again from a tree, so its fits keep that tree. */
function fromVersion1({ search, ...rest }: Project): Project {
  const candidates = search?.candidates.map((entry) =>
    'model' in entry ? { ...entry, tree: 'first' as const } : entry,
  );
  return search && candidates ? { ...rest, search: { ...search, candidates } } : rest;
}

/** Nothing, if it is damaged. */
export function parseProject(state: unknown, version: number): Project | undefined {
  const { success, output } = v.safeParse(ProjectSchema, state);
  if (!success) return undefined;
  return version === 1 ? fromVersion1(output) : output;
}

/** Drops whatever the schema does not name. */
export const storedSettings = v.parser(SettingsSchema);
