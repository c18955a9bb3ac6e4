import { quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { kindOfCell } from './cells.ts';
import { type DecimalMark, SEPARATORS, type Separator } from './dialect.ts';
import { type Head, rowsOfHead, usualWidth } from './head.ts';
import type { Row } from './rows.ts';

/** In order of preference: a tab is seldom there by chance, and a blank often is. */
const CANDIDATES: Separator[] = ['tab', 'semicolon', 'pipe', 'comma', 'space'];

/** The separator that gives rows of equal length and leaves the most numbers whole. */
export function guessSeparator(head: Head, decimal: DecimalMark | undefined): Separator {
  let best: Separator = 'none';
  let bestScore = 0;
  for (const separator of CANDIDATES) {
    if (!head.text.includes(SEPARATORS[separator])) continue;
    const { regularity, inNumbers } = judge(rowsOfHead(head, separator), separator);
    // Blanks would split such a table too, and free still more numbers from cells like "3 of 4".
    if (separator === 'tab' && regularity > 0.9 && inNumbers > 0) return separator;
    // The constant lets a table without numbers be judged by its regularity alone.
    const score = regularity * (0.05 + inNumbers);
    if (score > bestScore) [best, bestScore] = [separator, score];
  }
  const mayCutNumbers = best === 'comma' || best === 'space';
  return mayCutNumbers && isOneColumn(head, best, decimal) ? 'none' : best;
}

const NO_TABLE = { regularity: 0, inNumbers: 0 };

/** The share of rows that have the usual length, and of their characters that are in numbers. */
function judge(rows: Row[], separator: Separator): typeof NO_TABLE {
  const width = usualWidth(rows);
  if (width < 2) return NO_TABLE;
  const regular = rows.filter(({ cells }) => cells.length === width);
  const cells = regular.slice(-50).flatMap((row) => row.cells);
  const numbers = cells.filter((cell) => kindOfCell(cell) === 'number');
  // Blanks are everywhere, so they count only if they free numbers and leave none behind.
  if (separator === 'space') {
    const unsplit = cells.filter(hidesNumber);
    if (hasOtherSeparator(rows)) return NO_TABLE;
    if (numbers.length === 0 || unsplit.length >= cells.length / width / 2) return NO_TABLE;
  }
  const length = (texts: string[]) => texts.reduce((sum, text) => sum + text.trim().length, 0);
  return { regularity: regular.length / rows.length, inNumbers: length(numbers) / length(cells) };
}

/** Whether every row has as many commas, say, among its words as the first: "a,b" above "x,day 1". */
function hasOtherSeparator(rows: Row[]): boolean {
  return [',', ';', '|'].some((mark) => {
    const words = ({ cells }: Row) => cells.filter((cell) => kindOfCell(cell) === 'word').join('');
    const counts = rows.slice(0, 50).map((row) => words(row).split(mark).length - 1);
    return counts[0] > 0 && counts.every((count) => count === counts[0]);
  });
}

function hidesNumber(cell: string): boolean {
  return kindOfCell(cell) === 'word' && cell.split(/[,;|]/).some((p) => kindOfCell(p) === 'number');
}

/** "1,5" and "1 234" are each one number or two. The line above them tells which. */
function isOneColumn(head: Head, separator: Separator, decimal: DecimalMark | undefined): boolean {
  const mark = SEPARATORS[separator];
  const lines = rowsOfHead(head, 'none').map(({ cells }) => cells[0].trim());
  const first = lines.findIndex((line) => kindOfCell(line) === 'number');
  if (first < 0) return false;
  const numbers = lines.filter((line) => kindOfCell(line) === 'number');
  const cutLines = lines.slice(first).filter((line) => line.includes(mark));
  const isCutAbove = lines
    .slice(0, first)
    .some((line) => kindOfCell(line.split(mark)[0]) !== 'word');
  if (isCutAbove || cutLines.some((line) => kindOfCell(line) === 'word')) return false;

  const header = first > 0 ? splitHeader(head, separator, first - 1) : undefined;
  const isUneven = cutLines.length < 0.9 * numbers.length;
  // "mass, kg" may be one name, whereas "x,y" is two even above short rows.
  if (header) return header.length === 1 || (isUneven && lines[first - 1].includes(' '));
  if (isUneven) return true;
  if (decimal && separator === 'comma') return decimal === 'comma';
  throw new InputError(
    `With no header, ${quote(cutLines[0])} could be one number or several. Add a header, or choose --separator none or --separator ${separator}.`,
  );
}

function splitHeader(head: Head, separator: Separator, position: number): string[] | undefined {
  const { line } = rowsOfHead(head, 'none')[position];
  return rowsOfHead(head, separator).find((row) => row.line === line)?.cells;
}
