import Papa from 'papaparse';
import { InputError } from '../../input-error.ts';
import type { TextChunk } from './decode.ts';
import { type Dialect, SEPARATORS, type Separator } from './dialect.ts';

export interface Row {
  cells: string[];
  /** Where the row starts in the file, from 1. */
  line: number;
}

export interface Split {
  rows: Row[];
  /** The text after the last whole row, and its line. */
  rest: string;
  nextLine: number;
  /** The line of the first row whose quotation marks do not pair up. */
  badQuoteLine: number | undefined;
}

/** Longer than any real row; without a limit an open quote would swallow the file, slowly. */
const LONGEST_ROW = 1 << 23;

export const isFilled = (cell: string) => cell.trim() !== '';
export const isBlank = (row: Row) => !row.cells.some(isFilled);

/** Splits text into rows. Unless it `isWhole`, what follows the last line end is left over. */
export function splitRows(
  text: string,
  separator: Separator,
  line: number,
  isWhole: boolean,
): Split {
  const parser = new Papa.Parser({ delimiter: SEPARATORS[separator], newline: '\n' });
  const input = separator === 'space' ? text.replaceAll('\t', ' ') : text;
  const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(input, 0, !isWhole);
  const hasQuotes = text.includes('"');

  let nextLine = line;
  const rows = data.map((cells) => {
    const row = { cells: separator === 'space' ? cells.filter(Boolean) : cells, line: nextLine++ };
    if (hasQuotes) nextLine += countLineEnds(cells);
    return row;
  });
  if (isWhole && text.endsWith('\n') && errors.length === 0) rows.pop();
  // A fault in the unfinished last row may be the cut's; it is judged with the next chunk.
  const fault = errors.find(({ row = 0 }) => row < rows.length);
  const badQuoteLine = fault && rows[fault.row ?? 0].line;
  return { rows, rest: isWhole ? '' : text.slice(meta.cursor), nextLine, badQuoteLine };
}

function countLineEnds(cells: string[]): number {
  let count = 0;
  for (const cell of cells) if (cell.includes('\n')) count += cell.split('\n').length - 1;
  return count;
}

/** Deals with some whole lines at the start of `text`, and tells how much of it they were. */
export type Shortcut = (
  text: string,
  firstLine: number,
  ascii?: Uint8Array,
) => { length: number; lines: number };

/** The rows below the skipped lines, a batch at a time, except those that `shortcut` takes. */
export async function* streamRows(
  chunks: AsyncIterable<TextChunk>,
  { separator, skipLines }: Pick<Dialect, 'separator' | 'skipLines'>,
  shortcut?: Shortcut,
): AsyncGenerator<{ rows: Row[]; fraction: number }> {
  let pending = '';
  let line = 1;
  for await (const { text, ascii, fraction } of chunks) {
    pending += text;
    // Titles are skipped as plain lines, so their quotation marks need not pair up.
    for (; line <= skipLines && pending.includes('\n'); line++) {
      pending = pending.slice(pending.indexOf('\n') + 1);
    }
    if (line <= skipLines) continue;
    if (shortcut) {
      const { length, lines } = shortcut(pending, line, pending === text ? ascii : undefined);
      pending = pending.slice(length);
      line += lines;
    }

    const { rows, rest, nextLine, badQuoteLine } = splitRows(
      pending,
      separator,
      line,
      fraction === 1,
    );
    if (badQuoteLine) {
      throw new InputError(
        `A quotation mark on line ${badQuoteLine} is not closed where its cell ends. Close it or remove it.`,
      );
    }
    if (rest.length > LONGEST_ROW) {
      throw new InputError(
        `The row on line ${nextLine} runs on for millions of characters. Look for an unclosed quotation mark there.`,
      );
    }
    pending = rest;
    line = nextLine;
    yield { rows, fraction };
  }
}
