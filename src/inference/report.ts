/**
 * What a regression or a time series gives back, as plain data. The page, the command line and the exports
 * each show it in their own way, and need know nothing of the model. All its text is plain text.
 */
import type { Specification } from './settings.ts';

type IntervalKind =
  | 't'
  | 'chi-squared'
  | 'Wald t'
  | 'Wald'
  | 'profile'
  | 'profile, to a limit'
  | 'bootstrap'
  | 'credible';

/** A 95% interval, and the p-value that goes with it where a value of 0 is a hypothesis. */
export interface Interval {
  lower: number;
  upper: number;
  p?: number;
  interval: IntervalKind;
  /** The residual degrees of freedom, if it allows for them. */
  degrees?: number;
}

/** It has no interval if it is fixed, aliased or not determined. */
export interface Estimate extends Partial<Interval> {
  name: string;
  /** NaN for a term that is aliased. */
  value: number;
  /** Null where there is no valid one; `remark` then says why. A posterior has its standard deviation here. */
  standardError: number | null;
  /** Heads the estimates that belong together, such as "Scale". */
  group?: string;
  remark?: string;
  /** What the parameter does, in a line. */
  meaning?: string;
}

/** NaN and null are shown as a dash. */
export type Cell = string | number | null;

export interface TableContent {
  kind: 'table';
  /** The words on the rows' buttons, if not "Use". */
  action?: string;
  columns: {
    name: string;
    /** Explains the column in a line. */
    meaning?: string;
    /** Without this, numbers have four significant digits. */
    decimals?: number;
  }[];
  rows: {
    cells: Cell[];
    /** It is the model that is shown, or the best. */
    marked?: boolean;
    /** Settings that a button on this row puts to use. An empty text clears one. */
    use?: Specification;
    /** The row of the user's table, from 0, that it is about. */
    source?: number;
    /** Where an offer's parts are joined, the lowest comes first. */
    rank?: number;
  }[];
}

interface Series {
  /** Puts it in the key. */
  name?: string;
  /** A place in the palette from 1, or a role. By default the accent. */
  colour?: number | 'ink' | 'faint' | 'warning';
  /** NaN breaks a line. */
  x: number[];
}

export type Layer =
  | (Series & {
      kind: 'points';
      y: number[];
      /** For each point, its row of the user's table, from 0, which links it to that row. */
      source?: number[];
      /** For each point, a text under the pointer. */
      labels?: string[];
    })
  | (Series & { kind: 'line'; y: number[]; dash?: 'dash' | 'dot' | 'dashdot'; thin?: boolean })
  | (Series & { kind: 'band'; low: number[]; high: number[] })
  /** Upright bars of this width, centred on x, from `base` or 0. */
  | (Series & { kind: 'bars'; y: number[]; width: number; base?: number[] })
  /** Level curves of `heights[i][j]` at (x[i], y[j]). */
  | (Series & { kind: 'contours'; y: number[]; heights: number[][]; levels: number[] })
  /** A line across the whole chart, at this x or this y. */
  | (Omit<Series, 'x'> & { kind: 'rule'; x?: number; y?: number });

export interface ChartAxis {
  title: string;
  /** On a `date` axis, values are milliseconds since 1970, in UTC. */
  scale?: 'log' | 'date';
  range?: [number, number];
}

export interface ChartContent {
  kind: 'chart';
  x: ChartAxis;
  y: ChartAxis;
  /** From the back to the front. */
  layers: Layer[];
}

export interface Section {
  /** The name of its tab. Tabs come in the order in which they are first named. */
  tab: string;
  /** Different for each section of a tab. */
  title: string;
  /** How to read it, in a sentence or two. */
  caption?: string;
  content: TableContent | ChartContent;
}

/** Work that is done only when its tab is opened, and which adds sections to that tab. */
export interface Offer {
  id: string;
  tab: string;
  /** One of these is passed to the work; at first, the first. */
  choice?: { label: string; values: string[] };
  /** For slow work: the words on a button that starts it. */
  button?: string;
  /** The work may be done a part at a time, on several workers. Each gives some rows of one table. */
  parts?: string[];
}

export interface Report {
  /** Such as "Skew-t regression", and a line on what was fitted. */
  title: string;
  detail: string;
  /** How many rows were fitted. */
  rows: number;
  logLik: number;
  /** The count of free ones. */
  parameters: number;
  aic: number;
  bic: number;
  converged: boolean;
  estimates: Estimate[];
  /** Further figures for the summary. `id` is the field's name in the JSON. */
  facts: {
    id: string;
    name: string;
    value: number | string;
    meaning: string;
    /** As for a table's column. */
    decimals?: number;
  }[];
  /** Warnings cast doubt on the result; notes say what was done. */
  warnings: string[];
  notes: string[];
  sections: Section[];
  offers: Offer[];
  /** For export. `source` is each line's row of the user's table, from 0. */
  byRow: { source: number[]; columns: { name: string; values: (number | string)[] }[] };
  /** For a regression: what predicts each response on new rows, as plain JSON. Earlier versions saved none. */
  forecasters?: unknown[];
  /** What an offer needs in order not to fit again, as plain JSON. */
  state: unknown;
}
