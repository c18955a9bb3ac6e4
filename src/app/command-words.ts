/** Spells the command line that repeats what the page did. */
import { keyNames } from '../data/tables/layout.ts';
import type { Source } from './opening/source.ts';

/** `true` stands for a switch, which takes no value. */
export type Flags = Record<string, string | number | true | undefined>;

export function readingFlags({ reading }: Pick<Source, 'reading'>): Flags {
  const { dialect = {}, sheet, dataSet, tables, censored } = reading;
  const { separator, decimal, encoding, header, skipLines } = dialect;
  return {
    separator,
    decimal,
    encoding,
    header: header === undefined ? undefined : header ? 'yes' : 'no',
    'skip-lines': skipLines,
    sheet,
    'data-set': dataSet,
    'decode-floats': reading.decodeFloats || undefined,
    tables: tables && keyNames(tables).join(),
    censored: censored || undefined,
    'keep-summaries': reading.keepSummaries || undefined,
  };
}

export function lineOf(words: string[], flags: Flags): string {
  const given = Object.entries(flags).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (value === true) return [`--${name}`];
    return String(value).startsWith('--') ? [`--${name}=${value}`] : [`--${name}`, String(value)];
  });
  return ['skewmix', ...words, ...given].map(shellWord).join(' ');
}

/** Quoted for a POSIX shell, so that no name in a file can run as a command. */
function shellWord(word: string): string {
  return /^[\w.,/:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
