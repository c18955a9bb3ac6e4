/** What a worker is asked to do for a regression or a time series. */
import type { Table } from '../data/table.ts';
import type { Report, Section } from './report.ts';
import type { Specification } from './settings.ts';

export interface Job {
  table: Table;
  specification: Specification;
}

/** One of a report's offers, taken up. */
export interface FollowUp extends Job {
  offer: string;
  choice?: string;
  /** One of the offer's parts; by default all. */
  part?: string;
  state: Report['state'];
}

/** Is told the share of the work that is done. */
export type OnProgress = (fraction: number) => void;

export interface Analyst {
  analyse(job: Job, onProgress: OnProgress): Report;
  followUp(job: FollowUp, onProgress: OnProgress): Section[];
}

/** The reader's notes, less its advice to fit whole tables, which only clustering can follow. */
export const notesOn = ({ notes }: Table): string[] =>
  notes.filter((note) => !note.includes('--tables'));
