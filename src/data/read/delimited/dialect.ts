/** `space` stands for any run of blanks and tabs, and `none` for a file of one column. */
export const SEPARATORS = {
  tab: '\t',
  semicolon: ';',
  pipe: '|',
  comma: ',',
  space: ' ',
  none: '\x1f',
} as const;

export type Separator = keyof typeof SEPARATORS;

/** The other of the two marks may group thousands. */
export type DecimalMark = 'point' | 'comma';

/** All that has to be known to read a delimited text file. */
export interface Dialect {
  /** A label that `TextDecoder` knows. */
  encoding: string;
  separator: Separator;
  decimal: DecimalMark;
  /** Lines above the table, such as titles. */
  skipLines: number;
  /** Whether the table's first row holds the names of the columns. */
  header: boolean;
}
