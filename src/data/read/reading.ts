import type { Table } from '../table.ts';
import type { TableKeys } from '../tables/layout.ts';
import type { Dialect } from './delimited/dialect.ts';

/** The user's say in how a file is read, as plain JSON. What is absent is guessed. */
export interface Reading {
  dialect?: Partial<Dialect>;
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** Which of the data sets chained in an FCS file, from 1. */
  dataSet?: number;
  /** Applies an FCS file's amplifiers to floats too, against the standard. */
  decodeFloats?: boolean;
  /** Gathers each unit's lines into one table. Cells such as <0.01 are then censored values. */
  tables?: TableKeys;
  /** Reads cells such as <0.01 as censored values in an ordinary table too. */
  censored?: boolean;
  /** Reads rows such as Total and Mean as data. */
  keepSummaries?: boolean;
  /** For saved work, the rules that its file was read by: see `edition.ts`. */
  edition?: number;
}

export interface ReadOptions extends Reading {
  /** Reads every column as text. */
  asText?: boolean;
  /** For a preview: the reader may stop once it has this many rows. */
  enoughRows?: number;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export interface ReadTable extends Table {
  /** For delimited text, how it was read. It can be changed and passed back as an option. */
  dialect?: Dialect;
  /** For a workbook, the sheet that was read. */
  sheet?: string;
  /** Where a file holds several tables, which one this is: "Data set 1 of 96". */
  part?: string;
}

/** What is known of a file before its table is read, and so even if that fails. */
export interface Outline {
  /** These three leave the user choices that others do not. */
  format: 'text' | 'fcs' | 'xlsx' | 'other';
  /** The names of the sheets, or descriptions of the data sets. */
  parts: string[];
  /** The sheets that a spreadsheet program does not show. */
  hiddenParts?: string[];
  /** For delimited text, its first lines as they stand. */
  lines?: string[];
}

export interface Contents extends Outline {
  read(options: ReadOptions): Promise<ReadTable>;
}
