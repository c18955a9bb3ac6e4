/** Numbers of one column; NaN marks a missing cell. */
export type Numbers = Float64Array | Float32Array;

export interface NumberColumn {
  kind: 'number';
  name: string;
  values: Numbers;
}

/** Text, stored once per distinct value: row i reads `levels[codes[i]]`, and code −1 is missing. */
export interface TextColumn {
  kind: 'text';
  name: string;
  levels: string[];
  codes: Int32Array;
}

export type Column = NumberColumn | TextColumn;

/** What a reader makes of a file. Column names are unique and not blank. */
export interface Table {
  rows: number;
  columns: Column[];
  /** All that the reader guessed or skipped, in plain words. */
  notes: string[];
}

/** The chosen columns after their transforms: what a model is fitted to. NaN marks a missing cell. */
export interface Dataset {
  names: string[];
  columns: Numbers[];
}
