import { create } from 'zustand';
import type { Dataset } from '../../../data/table.ts';
import type {
  Assignments,
  Candidate,
  Criterion,
  Fit,
  Progress,
  QuantilePlot,
  RowCounts,
  Warning,
} from '../../../mixture/types.ts';

export type Climb = Extract<Progress, { kind: 'climbing' }>;

export interface Result {
  fit: Fit;
  criterion: Criterion;
  counts: RowCounts;
  assignments: Assignments;
  /** Those of the search and of the chosen fit. */
  warnings: Warning[];
  /** Absent where the search was cancelled, and `fit` is the best of those that had finished. */
  seconds?: number;
  /** Computed when first asked for. */
  quantilePlots: () => Promise<QuantilePlot[]>;
}

/** The latest request, from its start to its end. */
export interface Run {
  status: 'fitting' | 'done' | 'cancelled' | 'failed';
  dataset?: Dataset;
  fraction: number;
  /** Those that have finished so far. */
  candidates: Candidate[];
  /** The model that the plots follow while fitting. */
  climb?: Climb;
  result?: Result;
  failure?: string;
}

export const NEW_RUN: Run = { status: 'fitting', fraction: 0, candidates: [] };

export const useRun = create<Run>(() => NEW_RUN);
