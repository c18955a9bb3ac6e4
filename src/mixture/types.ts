/** What the engine is asked, and what it answers. */

import type { Dataset } from '../data/table.ts';
import type { FamilyId } from '../families/registry.ts';
import type { Component, MixtureModel, Tuning } from './model/parameters.ts';
import type { StructureId } from './model/structures.ts';

export type Criterion = 'bic' | 'icl' | 'aic';

/** Every combination of family, structure and number of components is one candidate model. */
export interface SearchOptions {
  families: FamilyId[];
  structures: StructureId[];
  components: number[];
  /** Tail parameters: one set per component, one for all, or ν fixed at this value. */
  nu: 'free' | 'shared' | number;
  /** `approximate` is the degrees-of-freedom update of Wang, Ng and McLachlan (2009). */
  nuUpdate: 'exact' | 'approximate';
  /**
   * Set when the components are to be merged into this many populations. If `components` is not
   * stated, the engine then chooses a generous number of them itself.
   */
  populations?: number | 'auto';
  /** The numbers of factors to try, in the common-factor families, and whether those centre the columns. */
  factors: number[];
  centre: boolean;
  /** How many directions of skew a CFUST component has, up to the number of columns. */
  directions: number;
  /** What becomes of incomplete rows. They are skipped unless the data has bounds or a grid. */
  missing?: 'skip' | 'use';
  criterion: Criterion;
  seed: number;
  /** Starts per candidate; `auto` takes more where they are cheap. */
  starts: number | 'auto';
  maxIterations: number;
  /** EM stops when it expects to gain less log-likelihood per row than this; 0 never stops early. */
  tolerance: number;
}

export interface Warning {
  kind:
    | 'not-converged'
    | 'collapsed'
    | 'small'
    | 'tied'
    | 'boundary'
    | 'tail-limit'
    | 'starts'
    /** Only in stored fits, whose components were kept wide. */
    | 'smoothed'
    | 'set-aside'
    | 'range'
    | 'data';
  /** Plain words, ready to show. */
  message: string;
}

export interface Fit {
  model: MixtureModel;
  logLik: number;
  /** The count of free parameters. */
  parameters: number;
  /** Lower is better for all three. */
  bic: number;
  icl: number;
  aic: number;
  converged: boolean;
  iterations: number;
  /** All rows visited, starts included, in units of one pass over the data. */
  passes: number;
  /** The winning start's log-likelihood on all rows: at its outset, then after each iteration. */
  trace: number[];
  /**
   * Fresh starts: how many were tried, how many ran on past the first heats, and how many of those
   * reached this maximum. `variations` counts the further starts made by changing the best fit.
   */
  starts: { tried: number; finished: number; agreed: number; variations: number };
  /** A component collapsed or emptied, so the likelihood flatters it. Such fits rank last. */
  degenerate: boolean;
  warnings: Warning[];
  /** Set where the automatic method found the groups, and the model only describes them. */
  found?: FoundGroups;
  /** Set where the groups were learnt from labels. They are then in `found` too. */
  learnt?: Learnt;
  /** Set on a fit from a version-1 project, whose components are merged by that version's rule. */
  tree?: 'first';
}

/** The classes of a trained model, and how it did on rows that were left out. */
export interface Learnt {
  names: string[];
  /** The labelled rows of each class. */
  sizes: number[];
  /** The unlabelled rows that helped to shape the classes. */
  adopted: number;
  /** What was left out in turn, and in how many parts. */
  leftOut: 'rows' | 'samples';
  folds: number;
  /** `confusion[true class][given class]`. A class of one row is never left out. */
  confusion: number[][];
}

export type TrainedFit = Fit & { learnt: Learnt; found: FoundGroups; model: { trained: Tuning } };

export interface FoundGroups {
  /** Each component's cluster, from 0. */
  groups: number[];
  /** How sure the method is of this number of clusters, if the number is its own first choice. */
  count: 'clear' | 'likely' | 'open' | 'runner-up' | 'given';
  /** How many of the rules on its panel chose this number. */
  votes: number;
  voters: number;
  /** Set, with no voters, where the clusters are a cut of a tree of cells: its own choice, and its finest cut. */
  cut?: { suggested: number; most: number };
}

export interface ClusterOptions {
  /** By default the method chooses. */
  clusters?: number;
  seed: number;
  /** The rows are cytometry events, among which many populations are expected. */
  events?: boolean;
}

export interface SplitRequest extends Partial<Omit<ClusterOptions, 'clusters'>> {
  /** Of the automatic method, with each component's cluster as it now stands. */
  fit: Fit;
  groups: number[];
  /** From 0. Its larger part keeps that number, and the other comes last. */
  population: number;
}

export interface CandidateName {
  family: FamilyId;
  structure: StructureId;
  components: number;
  factors?: number;
  /** Of an answer of the automatic method. */
  clusters?: number;
}

/** One model of a search: its fit, or the reason why there is none. */
export type Candidate = CandidateName &
  ({ fit: Fit; failure?: undefined } | { fit?: undefined; failure: string });

export interface Search {
  best: Fit;
  /** In the order of the options: by family, then structure, then components. */
  candidates: Candidate[];
  /** Warnings on the data and on the search as a whole; each fit carries its own. */
  warnings: Warning[];
  seconds: number;
}

export type Progress =
  /** The leading start of a candidate that is still climbing; on large data, first on a subsample. */
  | { kind: 'climbing'; model: MixtureModel; trace: number[]; rows: number; fraction: number }
  /** A candidate is fitted. One of the best may come again, once its fit has been improved. */
  | { kind: 'candidate'; candidate: Candidate; fraction: number }
  /** The automatic method is looking for groups, and has no model yet. */
  | { kind: 'finding'; fraction: number };

export interface RunHooks<Report = Progress> {
  /** Aborting rejects the call at once with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Report) => void;
}

/** Partial rows are assigned from the cells they have, and fitted only on request. */
export interface RowCounts {
  complete: number;
  partial: number;
  /** Rows with no value in any chosen column. */
  empty: number;
}

export interface AssignOptions {
  /** The cluster, from 0, to which each component belongs. By default each is its own. */
  groups?: number[];
  /** Also return every row's membership probabilities, which takes rows × clusters of memory. */
  posteriors?: boolean;
}

/** Per input row, in order. A row left out has cluster 0 and NaN elsewhere. */
export interface Assignments {
  /** From 1. */
  cluster: Uint16Array;
  /** 1 − the probability of the assigned cluster. */
  uncertainty: Float32Array;
  /** The share of the row's own component that lies closer in than it does; NaN for a partial row, unless the model was trained. */
  outlierScore: Float32Array;
  /** 1 where the row was assigned from only some of the columns. */
  partial: Uint8Array;
  /** Under a trained model: 1 where the row is unlike any class. It keeps its likeliest all the same. */
  unlike?: Uint8Array;
  /** Rows per cluster. */
  sizes: number[];
  /** One array per cluster. */
  posteriors?: Float32Array[];
  /** What the model expects of each row's hidden variables and incomplete cells, if it is of a kind that tells. */
  latent?: { name: string; values: Float32Array }[];
}

/** A component's ordered distances against its family's law, thinned to a few hundred points. */
export interface QuantilePlot {
  rows: number;
  /** The law in words, such as "χ²(4)" or "4 × F(4, 7.2)". */
  law: string;
  expected: number[];
  observed: number[];
  /** Pointwise 95% envelope. */
  lower: number[];
  upper: number[];
}

/** Components joined pair by pair until one group is left. */
export interface MergeTree {
  /**
   * Nodes below the number of components are components; merge i makes the node after those and i.
   * `separation` says how far apart its sides are, by their gap and overlap: above ½ they count as two.
   */
  merges: { left: number; right: number; separation: number }[];
  /** The automatic number of populations. */
  suggested: number;
}

/** One standard error for each entry of each component, or the reason why there are none. */
export type StandardErrors =
  | { components: ComponentErrors[]; withheld?: undefined }
  | { components?: undefined; withheld: string };

/** An entry is absent where it is fixed or has no valid standard error; `withheld` then says why. */
export interface ComponentErrors extends Partial<Component> {
  withheld?: string;
}

/** How well the clusters come back when the model is fitted again to resampled rows. */
export interface Stability {
  resamples: number;
  /** The adjusted Rand index of each resample's clusters against the fit's own. */
  ari: number[];
  /** For each cluster, its mean Jaccard index with the closest cluster of a resample (Hennig 2007). */
  jaccard: number[];
}

/** An estimate, with the spread and the central 95% of its bootstrap replicates. */
export interface Interval {
  estimate: number;
  standardError: number;
  lower: number;
  upper: number;
}

export interface ClusterIntervals {
  /** Those that could be fitted. */
  resamples: number;
  /** `means` are by fitted column, where they exist. `jaccard` is the mean overlap with the matched clusters. */
  clusters: { share: Interval; means?: Interval[]; jaccard: number }[];
  warnings: string[];
}

export interface ResamplingRequest {
  model: MixtureModel;
  /** As given to the search that found the model. */
  options: Partial<SearchOptions>;
  /** As in AssignOptions. */
  groups?: number[];
  /** Set where the automatic method found the model. It is then that method which is run again. */
  automatic?: Partial<ClusterOptions>;
}

/** The same in the page, where it stands for a worker, and in Node. Bad input rejects with an InputError. */
export interface Engine {
  /** Replaces the data that the other calls work on. */
  load(data: Dataset): Promise<RowCounts>;
  search(options: Partial<SearchOptions>, hooks?: RunHooks): Promise<Search>;
  /** The automatic method. Its candidates are its answer and the runners-up, in that order. */
  cluster(options: Partial<ClusterOptions>, hooks?: RunHooks): Promise<Search>;
  /** Parts one cluster in two by its own rows. The other clusters keep their components. */
  split(request: SplitRequest, hooks?: RunHooks<number>): Promise<Fit>;
  assign(model: MixtureModel, options?: AssignOptions): Promise<Assignments>;
  /** With `among`, of only the rows that it marks. */
  quantilePlots(model: MixtureModel, among?: Uint8Array): Promise<QuantilePlot[]>;
  /** With `groups`, the components of each are joined before any two groups are. For `first`, see `Fit.tree`. */
  mergeTree(model: MixtureModel, groups?: number[] | 'first'): Promise<MergeTree>;
  /** From the empirical information matrix. `nu` is the setting under which the model was fitted. */
  standardErrors(model: MixtureModel, nu: SearchOptions['nu']): Promise<StandardErrors>;
  /** Progress is the share done. */
  stability(request: ResamplingRequest, hooks?: RunHooks<number>): Promise<Stability>;
  intervals(
    request: ResamplingRequest & { resamples: number },
    hooks?: RunHooks<number>,
  ): Promise<ClusterIntervals>;
  /** Ends the workers. */
  close(): Promise<void>;
}
