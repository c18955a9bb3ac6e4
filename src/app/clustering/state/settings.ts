import { create } from 'zustand';
import {
  narrowed,
  PLAIN_PREPARATION,
  type Preparation,
} from '../../../cytometry/preparation/preparation.ts';
import type { MarkerNames } from '../../../data/channels/marker-names.ts';
import type { TailParameter } from '../../../families/family.ts';
import { type FamilyId, familyOf } from '../../../families/registry.ts';
import { STRUCTURE_IDS } from '../../../mixture/model/structures.ts';
import { DEFAULT_OPTIONS } from '../../../mixture/search/options.ts';
import type { ClusterOptions, SearchOptions } from '../../../mixture/types.ts';
import { rowsOfStudy, type Study, type StudyRows } from '../../../study/study.ts';
import { narrowedFor, type Teacher } from '../../../study/training/teacher.ts';

export const MOST_COMPONENTS = 40;
export const MOST_CLUSTERS = 30;

/** What the user has chosen. Plain JSON: with the table, it reproduces the result. */
export interface Settings
  extends Pick<
    SearchOptions,
    | 'families'
    | 'structures'
    | 'nuUpdate'
    | 'criterion'
    | 'seed'
    | 'starts'
    | 'maxIterations'
    | 'directions'
    | 'centre'
  > {
  /** Set where there are several samples. */
  study?: Study;
  columns: string[];
  preparation: Preparation;
  /** The user's names, which no fit depends on. */
  markers?: MarkerNames;
  /** Compared with the clusters and never fitted. */
  label: string | null;
  /** Set where the clusters are learnt from labels, and not found. */
  teacher?: Teacher;
  /**
   * `auto` is the automatic method, which heeds only `clusters` and the seed. The others fit models
   * that are chosen by hand: `search` tries 1 to `mostComponents`; `exact` fits `components` alone;
   * `merge` lets the engine fit many, and merges them into `populations`.
   */
  count: 'auto' | 'search' | 'exact' | 'merge';
  clusters: number | 'auto';
  populations: number | 'auto';
  mostComponents: number;
  components: number;
  nu: 'free' | 'shared' | 'fixed';
  fixedNu: number;
  /** Common factors are tried from 1 up to this. */
  mostFactors: number;
  missing: 'skip' | 'use';
}

export const DEFAULT_SETTINGS: Settings = {
  study: undefined,
  columns: [],
  preparation: PLAIN_PREPARATION,
  markers: undefined,
  label: null,
  teacher: undefined,
  families: DEFAULT_OPTIONS.families,
  structures: DEFAULT_OPTIONS.structures,
  count: 'auto',
  clusters: 'auto',
  populations: 'auto',
  mostComponents: Math.max(...DEFAULT_OPTIONS.components),
  components: 2,
  nu: typeof DEFAULT_OPTIONS.nu === 'number' ? 'fixed' : DEFAULT_OPTIONS.nu,
  fixedNu: 4,
  directions: DEFAULT_OPTIONS.directions,
  mostFactors: Math.max(...DEFAULT_OPTIONS.factors),
  centre: DEFAULT_OPTIONS.centre,
  missing: 'skip',
  nuUpdate: DEFAULT_OPTIONS.nuUpdate,
  criterion: DEFAULT_OPTIONS.criterion,
  seed: DEFAULT_OPTIONS.seed,
  starts: DEFAULT_OPTIONS.starts,
  maxIterations: DEFAULT_OPTIONS.maxIterations,
};

/** With and without skew, with and without heavy tails, under every structure. */
export const BROAD_SEARCH = {
  families: ['normal', 't', 'skew-normal', 'skew-t'],
  structures: [...STRUCTURE_IDS],
  count: 'search',
  mostComponents: 6,
} satisfies Partial<Settings>;

export const useSettings = create<Settings>(() => DEFAULT_SETTINGS);

export function changeSettings(change: Partial<Settings>): void {
  useSettings.setState(change);
}

/** The limits of ν, if it means degrees of freedom in each of these families that has a ν. */
export function degreesOfFreedom(families: FamilyId[]): TailParameter | undefined {
  const tails = families.flatMap((id) => familyOf(id).tail ?? []);
  return tails.every((tail) => tail.degreesOfFreedom) ? tails.at(0)?.parameters[0] : undefined;
}

export function asksForFactors({ count, families }: Settings): boolean {
  return count !== 'auto' && families.some((id) => familyOf(id).factors);
}

/** Without `components`, the engine chooses their number. */
type RequestOptions = Partial<SearchOptions> & Pick<SearchOptions, 'nu' | 'criterion'>;

/** All that a fit depends on. Settings that leave it the same, such as the label, cause no refit. */
export interface FitRequest {
  study?: StudyRows;
  columns: string[];
  preparation: Preparation;
  options: RequestOptions;
  /** Set where the automatic method is to answer, in place of a search. */
  automatic?: ClusterOptions;
  /** Set where the clusters are to be learnt, in place of either. */
  learning?: Learning;
}

export interface Learning {
  teacher: Teacher;
  /** The request's own, with any gates that teach. */
  preparation: Preparation;
}

/** The same for requests that give the same result. A gate's name has no bearing on that. */
export function requestKey({
  preparation,
  ...rest
}: Pick<FitRequest, 'study' | 'columns' | 'preparation'>): string {
  const gates = preparation.gates.map((gate) => ({ ...gate, name: '' }));
  return JSON.stringify([rest, { ...preparation, gates }]);
}

/** The same for requests that differ only in the number of groups that they ask for. */
export function treeKey({ options, automatic, ...data }: FitRequest): string {
  const rest = { ...options, populations: options.populations !== undefined };
  return JSON.stringify([requestKey(data), rest, automatic !== undefined]);
}

function countOptions({ count, components, mostComponents, populations }: Settings) {
  if (count === 'merge') return { populations };
  if (count === 'exact') return { components: [components] };
  return { components: Array.from({ length: mostComponents }, (_, index) => index + 1) };
}

/** Only those that the chosen families use, so that a hidden control causes no refit. */
function familyOptions({ families, columns, directions, mostFactors, centre, missing }: Settings) {
  const most = Math.max(1, Math.min(mostFactors, columns.length - 1));
  return {
    missing,
    ...(families.includes('cfust') && { directions }),
    ...(families.some((id) => familyOf(id).factors) && {
      factors: Array.from({ length: most }, (_, index) => index + 1),
      centre,
    }),
  };
}

function searchOptions(settings: Settings): RequestOptions {
  const { families, structures, nuUpdate, criterion, seed, starts, maxIterations } = settings;
  // The controls for ν are hidden for other families, so they must not act on those unseen.
  const tails = degreesOfFreedom(families)
    ? { nu: settings.nu === 'fixed' ? settings.fixedNu : settings.nu, nuUpdate }
    : { nu: DEFAULT_OPTIONS.nu };
  const effort = { criterion, seed, starts, maxIterations };
  return {
    families,
    structures,
    ...countOptions(settings),
    ...tails,
    ...familyOptions(settings),
    ...effort,
  };
}

export function fitRequest(settings: Settings): FitRequest {
  const { study, columns, count, clusters, seed, teacher } = settings;
  const data = {
    ...(study && { study: rowsOfStudy(study) }),
    columns,
    preparation: narrowed(settings.preparation, columns),
  };
  if (count !== 'auto') return { ...data, options: searchOptions(settings) };
  const { nu, criterion } = DEFAULT_OPTIONS;
  return {
    ...data,
    options: { nu, criterion, seed },
    automatic: { seed, ...(clusters !== 'auto' && { clusters }) },
    ...(teacher && {
      learning: { teacher, preparation: narrowedFor(teacher, settings.preparation, columns) },
    }),
  };
}
