import type { Storage } from './storage.ts';

/** Numbers of one column; NaN marks a missing cell. */
export type Numbers = Float64Array | Float32Array;

export interface NumberColumn {
  kind: 'number';
  name: string;
  values: Numbers;
  /** What the channel's dye is bound to, such as CD3. Markers need not be unique. */
  marker?: string;
  /** The detector's limits, where the file states them. A value at or past one is a margin event. */
  limits?: { lowest?: number; highest?: number };
  /** The values came through a logarithmic amplifier, so a log scale suits them. */
  logAmplified?: boolean;
  /** The top of the scale that the file states, even where that is no limit. */
  range?: number;
  /** The values are linear, and the instrument shows them on a log scale. */
  logDisplay?: boolean;
  /** Another program has transformed the values. */
  transformed?: boolean;
  /** What the file says that the channel measures. A record is a time, an index or a class. */
  role?: 'scatter' | 'raw' | 'unmixed' | 'record';
  /** How its FCS file stored it. */
  storage?: Storage;
  /** Set once the values are no longer those that were read. */
  modified?: boolean;
  /** Set if it has censored cells, which are NaN in `values`. */
  bounds?: Bounds;
  /** Set if the file wrote cells otherwise than their values print. It goes with these very values. */
  written?: Written;
}

/** See `written.ts`. */
export interface Written {
  /** By row: the zeros of 007 or 1.10, or 0 for a number that has none. */
  padding?: Uint8Array;
  /** By row: words among the numbers, and identifiers with more digits than a number holds. */
  texts: Map<number, string>;
}

/** Text, stored once per distinct value: row i reads `levels[codes[i]]`, and code −1 is missing. */
export interface TextColumn {
  kind: 'text';
  name: string;
  levels: string[];
  codes: Int32Array;
}

export type Column = NumberColumn | TextColumn;

/** A row of these channels is compensated by multiplying it by the inverse of the matrix. */
export interface Spillover {
  channels: string[];
  matrix: number[][];
  /** What its channels seem to be already, so that it is applied only if the user insists. */
  withheld?: 'compensated' | 'transformed';
}

export type Keyword = [key: string, value: string];

/** What a reader makes of a file. Column names are unique and not blank. */
export interface Table {
  rows: number;
  columns: Column[];
  /** All that the reader guessed or skipped, in plain words. */
  notes: string[];
  /** As the file gives it, if it is usable. Readers never apply it. */
  spillover?: Spillover;
  /** Set where compensation is behind it, so that no matrix is applied twice. */
  compensated?: true;
  /** Stands for `fingerprintOf`, where only some of the file's columns are held. */
  fingerprint?: string;
  /** Those of an FCS file, as they are spelled there. */
  keywords?: Keyword[];
  /** Set where an FCS file gives floats a logarithmic amplifier, which the user may have applied. */
  amplifiedFloats?: true;
  /** Set where each row is a whole table. Its cells are the first columns. */
  grid?: Grid;
}

/**
 * The chosen columns after their transforms: what a model is fitted to. NaN marks a missing cell.
 * It has every row of its table; one that is gated out or on a margin is NaN throughout.
 */
export interface Dataset {
  names: string[];
  columns: Numbers[];
  /** By column, where it has censored cells. Such a cell is NaN in `columns`. */
  bounds?: (Bounds | undefined)[];
  /** Set where each row is a whole table, whose cells are the columns. */
  grid?: Grid;
}

/** The interval that a censored cell lies in. An open end is infinite, and other cells have NaN. */
export interface Bounds {
  lower: Numbers;
  upper: Numbers;
}

/** The labels of a table that each row holds. Its cell (i, j) is column i + j × rows.length. */
export interface Grid {
  rows: string[];
  columns: string[];
}
