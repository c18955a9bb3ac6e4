import { create } from 'zustand';
import type { Prepared } from '../../../cytometry/preparation/pipeline.ts';
import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import type { Table } from '../../../data/table.ts';
import type {
  Assignments,
  Candidate,
  Criterion,
  Fit,
  Progress,
  RowCounts,
  Warning,
} from '../../../mixture/types.ts';
import type { Stack } from '../../../study/rows/stack.ts';
import type { Cluster, Grouping } from '../populations/grouping.ts';
import type { Analysis } from './analysis.ts';
import { fitKey } from './candidates.ts';
import { type FitRequest, treeKey } from './settings.ts';

export type Climb = Extract<Progress, { kind: 'climbing' }>;

/** A model and its clusters. It is replaced whole, so that no view mixes old and new. */
export interface Result {
  fit: Fit;
  analysis: Analysis;
  /** Absent while each component is a cluster, and none has a name. */
  grouping?: Grouping;
  /** The populations are not those that the settings ask for. */
  regrouped?: boolean;
  clusters: Cluster[];
  assignments: Assignments;
}

/** The latest request, from its start to its end. */
export interface Run {
  status: 'fitting' | 'done' | 'cancelled' | 'failed';
  criterion: Criterion;
  request?: FitRequest;
  dataset?: PreparedDataset;
  /**
   * The table is compensated but untransformed, and has all its columns. In a study, it has the rows
   * that were drawn from the files.
   */
  prepared?: Omit<Prepared, 'dataset'> & { table: Table; stack?: Omit<Stack, keyof Prepared> };
  /** Rows outside the gate or on a margin are not among these. */
  counts?: RowCounts;
  analyse?: (fit: Fit) => Analysis;
  fraction: number;
  /** Those that have finished so far. */
  candidates: Candidate[];
  /** The model that the plots follow until there is a result. */
  climb?: Climb;
  /** Set when the search ends. After Cancel, it is the best of those that had finished. */
  best?: Fit;
  /** On the data and the search as a whole. */
  warnings: Warning[];
  seconds?: number;
  /** The open model: the best, unless the user has chosen another. */
  result?: Result;
  /** Another cut of the same tree is on its way, and `result` is the last one until it comes. */
  recutting?: boolean;
  failure?: string;
}

export const NEW_RUN: Run = {
  status: 'fitting',
  criterion: 'bic',
  fraction: 0,
  candidates: [],
  warnings: [],
};

export const useRun = create<Run>(() => NEW_RUN);

/** Whether the search is running, or its winner's rows are still being assigned. */
export function isWorking({ status, best, result }: Run): boolean {
  return status === 'fitting' || (status !== 'failed' && best !== undefined && !result);
}

/** Whether the engine can answer from the tree that the open result was cut from. */
export function isRecut(request: FitRequest, { result, request: last }: Run): boolean {
  return Boolean(result?.fit.found?.cut && last && treeKey(last) === treeKey(request));
}

export function isMerged({ fit, clusters }: Result): boolean {
  return clusters.length < fit.model.components.length;
}

/** That the best model lies at the end of the range tried is no fault of another. */
export function warningsOn(
  fit: Fit,
  { best, warnings }: Pick<Run, 'best' | 'warnings'>,
): Warning[] {
  const isBest = best && fitKey(best) === fitKey(fit);
  return [...warnings.filter(({ kind }) => isBest || kind !== 'range'), ...fit.warnings];
}
