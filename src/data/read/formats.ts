import type { Contents } from './reading.ts';

export interface Format {
  /** Matched against the first bytes, read as one character each. */
  start: string | RegExp;
  /** By which its files are picked out of a folder. */
  extensions: string[];
  load(): Promise<{ open(file: Blob): Promise<Contents> }>;
}

export const FCS = /^FCS\d\.\d[ \0]{4}/;

/** What fits none of these is delimited text. */
export const FORMATS: Format[] = [
  { start: FCS, extensions: ['fcs', 'lmd'], load: () => import('./fcs/open-fcs.ts') },
  { start: 'PK\x03\x04', extensions: ['xlsx'], load: () => import('./workbook/open-workbook.ts') },
];

export const EXTENSIONS = ['csv', 'tsv', 'txt', ...FORMATS.flatMap(({ extensions }) => extensions)];
