import { kindOfCell } from './cells.ts';
import type { TextChunk } from './decode.ts';
import { SEPARATORS, type Separator } from './dialect.ts';
import { isBlank, type Row, splitRows } from './rows.ts';

/** The start of a file, from which its dialect is guessed. */
export interface Head {
  text: string;
  /** The line on which `text` starts. */
  line: number;
  isWholeFile: boolean;
  /** What a first line such as `sep=;` declared. That line is not part of `text`. */
  declared: Separator | undefined;
}

const HEAD_LINES = 1000;
const HEAD_CHARACTERS = 1 << 20;

export async function readHead(chunks: AsyncIterable<TextChunk>, skipLines = 0): Promise<Head> {
  let lines = [''];
  let toSkip = skipLines;
  let isWholeFile = true;
  for await (const { text, fraction } of chunks) {
    lines = lines.concat((lines.pop() + text).split('\n'));
    toSkip -= lines.splice(0, Math.min(toSkip, lines.length - 1)).length;
    isWholeFile = fraction === 1 && lines.length <= HEAD_LINES;
    const size = lines.reduce((sum, line) => sum + line.length, 0);
    const enough = lines.length > 5 ? HEAD_CHARACTERS : 8 * HEAD_CHARACTERS;
    if (lines.length > HEAD_LINES || size > enough) break;
  }
  if (toSkip > 0) lines = [''];

  const mark = /^"?sep=(.)"?[,;\s]*$/i.exec(lines[0])?.[1];
  const separators = Object.keys(SEPARATORS) as Separator[];
  const declared = separators.find((separator) => SEPARATORS[separator] === mark);
  const start = declared ? 1 : 0;
  const text = lines.slice(start, HEAD_LINES).join('\n');
  return { text, line: skipLines + start + 1, isWholeFile, declared };
}

/** The rows that are not blank. */
export function rowsOfHead({ text, line, isWholeFile }: Head, separator: Separator): Row[] {
  const { rows, rest, badQuoteLine } = splitRows(text, separator, line, isWholeFile);
  // A stray quotation mark, in a title perhaps, must not hide the lines below it.
  const isDerailed = badQuoteLine !== undefined || rest.length > text.length / 2;
  const found = isDerailed
    ? text.split('\n').flatMap((one, i) => splitRows(one, separator, line + i, true).rows)
    : rows;
  return found.filter((row) => !isBlank(row));
}

/** The row length that accounts for most cells, among rows with a number if there are any. */
export function usualWidth(rows: Row[]): number {
  const numeric = rows.filter(({ cells }) => cells.some((cell) => kindOfCell(cell) === 'number'));
  const cellsAt = new Map<number, number>();
  for (const { cells } of numeric.length > 0 ? numeric : rows) {
    cellsAt.set(cells.length, (cellsAt.get(cells.length) ?? 0) + cells.length);
  }
  return [...cellsAt].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
