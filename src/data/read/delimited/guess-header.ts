import { isFirstEdition } from '../edition.ts';
import type { Reading } from '../reading.ts';
import { type CellKind, cleanCell, isNonValue, kindOfCell } from './cells.ts';
import { usualWidth } from './head.ts';
import { isFilled, type Row } from './rows.ts';

const UNIT = /^(\(\D.*\)|\[\D.*\]|[%°].?|[kcmµμn][mgls]|min|sec|years?|days?|a\.u\.|\w+\/\w+|-+)$/;
/** Those that the first edition took for data: currencies, concentrations, powers and ratios. */
const FURTHER_UNIT =
  /^(\p{Sc}|USD|EUR|GBP|CHF|pp[mbt]|‰|[kmµμunp]?(mol|Pa|Hz)|[kcmµμunp][MLgmVJW][23²³]?|m[²³]|mmHg|bpm|kcal|ha|[AR]F?U|hrs?|hours?|weeks?|months?|[gms]|[\p{L}\p{Sc}]+(\/[\p{L}\d²³^]+)+)$/u;
/** A stray cell of data rather than a name. */
const NEAR_NUMBER = /^\s*([<>~≈≤≥]|ca\.?|approx\.?|about)\s*\d|^\s*[+-]?(inf|infinity|∞)\s*$/i;

/** A row such as "mm, kg, (s)", or of dashes, that some put below the names. */
export function isUnitsRow({ cells }: Row, reading: Reading): boolean {
  const filled = cells.map(cleanCell).filter(Boolean);
  const isRule = cells.length > 1 && filled.every((cell) => cell[0] === '-');
  const hasWord = filled.some((cell) => kindOfCell(cell) === 'word');
  const isUnit = (cell: string) =>
    UNIT.test(cell) || (!isFirstEdition(reading) && FURTHER_UNIT.test(cell));
  // A lone "m" may be a sex, in a row whose numbers are missing.
  return (hasWord || isRule) && filled.every(isUnit) && !/^[gms]$/.test(filled.join(''));
}

/**
 * Finds the table's first row, and whether it holds names. The body of the table shows which
 * columns are numbers; the header is the fullest row of words above the first row of numbers.
 */
export function guessHeader(rows: Row[], reading: Reading): { first: Row; header: boolean } {
  const width = usualWidth(rows);
  const body = rows.filter(({ cells }) => cells.length === width).slice(-100);
  const positions = Array.from({ length: width }, (_, j) => j);
  const used = positions.filter((j) => body.some(({ cells }) => isFilled(cells[j])));
  const numeric = used.filter((j) => {
    const kinds = body.slice(body.length > 1 ? 1 : 0).map(({ cells }) => kindOfCell(cells[j]));
    return count(kinds, 'number') > count(kinds, 'word');
  });

  const kindsOf = ({ cells }: Row) => numeric.map((j) => kindOfCell(cells[j]));
  const fullness = ({ cells }: Row) => Math.min(used.length, cells.filter(isFilled).length);
  const spansTable = (row: Row) => row.cells.length >= width || 2 * fullness(row) > used.length;
  const isData = (row: Row) =>
    spansTable(row) && count(kindsOf(row), 'number') > count(kindsOf(row), 'word');

  const dataAt = rows.findIndex(isData);
  const wide = (row: Row) => 2 * fullness(row) >= used.length;
  if (dataAt < 0) return { first: fullest(rows.filter(wide), fullness) ?? rows[0], header: true };

  const above = rows.slice(0, dataAt).filter(wide);
  const worded = above.filter((row) => {
    const isPlaceholders = row.cells.every((cell) => kindOfCell(cell) === 'missing');
    const kinds = kindsOf(row);
    const hasName = count(kinds, 'word') > 0 || row.cells.length < width;
    return count(kinds, 'number') === 0 && hasName && !isPlaceholders;
  });
  const isStray = ({ cells }: Row) => cells.some((cell) => NEAR_NUMBER.test(cell));
  const isCurrent = !isFirstEdition(reading);
  const texts = used.filter((j) => !numeric.includes(j));
  const below = rows.slice(dataAt, dataAt + 100);
  const continuesTable = (row: Row, i: number) =>
    isCurrent &&
    row.line === worded[i - 1].line + 1 &&
    fullness(worded[0]) >= fullness(row) - 1 &&
    isLikeData(row, below, numeric, texts);
  const names = worded.filter(
    (row, i) => i === 0 || !(isUnitsRow(row, reading) || isStray(row) || continuesTable(row, i)),
  );
  const lacksNames = (row: Row) => isCurrent && hasOnlyNonValues(row, numeric);
  // Of equally full rows the nearest to the data wins, since titles come first. But beside columns
  // of text, one word in the only column of numbers is more likely a stray in the first row.
  const mayBeStray = numeric.length === 1 && used.length > 1 && isOneBlock(names);
  const header =
    fullest(mayBeStray ? names : names.toReversed(), fullness) ?? above.find(spansTable);
  if (header) {
    const isGap = count(kindsOf(header), 'word') === 0 && header.cells.length >= width;
    return { first: header, header: !isGap && !lacksNames(header) };
  }

  const first = rows[dataAt];
  const hasWord = count(kindsOf(first), 'word') > 0 && !lacksNames(first);
  return { first, header: hasWord || hasNumbersAsNames(first, rows[dataAt + 1], numeric) };
}

const wordsAt = ({ cells }: Row, positions: number[]) =>
  positions.map((j) => cleanCell(cells[j] ?? '')).filter((text) => kindOfCell(text) === 'word');

/** Whether its words in the columns of numbers all stand for values, as BDL does, or <0.1 beside a number. */
function hasOnlyNonValues(row: Row, numeric: number[]): boolean {
  const words = wordsAt(row, numeric);
  const hasNumber = numeric.some((j) => kindOfCell(row.cells[j]) === 'number');
  return (
    words.length > 0 &&
    words.every((word) => isNonValue(word) || (hasNumber && NEAR_NUMBER.test(word)))
  );
}

/** Whether a row of words resembles the rows `below` it, or repeats one word as names would not. */
function isLikeData(row: Row, below: Row[], numeric: number[], texts: number[]): boolean {
  const words = wordsAt(row, numeric);
  if (words.some(isNonValue) || (words.length > 1 && new Set(words).size === 1)) return true;
  // s0 is like s1, but a repeat of the header shows nothing.
  const patternOf = (cell = '') => cleanCell(cell).replace(/\d+/g, '0');
  const others = below.filter(({ cells }) =>
    numeric.some((j) => kindOfCell(cells[j]) === 'number'),
  );
  const recurs = (j: number, keyOf: (cell?: string) => string) =>
    kindOfCell(row.cells[j]) === 'word' &&
    others.some(({ cells }) => keyOf(cells[j]) === keyOf(row.cells[j]));
  return (
    texts.some((j) => recurs(j, patternOf)) ||
    numeric.some((j) => recurs(j, (cell = '') => cell.trim()))
  );
}

const count = (kinds: CellKind[], kind: CellKind) => kinds.filter((k) => k === kind).length;

/** On consecutive lines, and without the blank that follows a comma in a title. */
function isOneBlock(rows: Row[]): boolean {
  return rows.every(({ cells, line }, i) => line === rows[0].line + i && cells[1]?.[0] !== ' ');
}

/** The first of the fullest. */
function fullest(rows: Row[], fullness: (row: Row) => number): Row | undefined {
  return rows.toSorted((a, b) => fullness(b) - fullness(a))[0];
}

/** Years, wavelengths or the 0, 1, 2 of pandas: whole numbers in even steps, unlike the next row. */
function hasNumbersAsNames(first: Row, next: Row | undefined, numeric: number[]): boolean {
  const isSeries = ({ cells }: Row) => {
    const texts = numeric.map((j) => cleanCell(cells[j] ?? '')).filter(Boolean);
    if (texts.length < 2 || !texts.every((text) => /^\d+$/.test(text))) return false;
    const [start, second, ...others] = texts.map(Number);
    const step = second - start;
    if (step <= 0 || others.some((value, i) => value !== second + (i + 1) * step)) return false;
    const nextIsWhole = numeric.every((j) => /^\s*-?\d*\s*$/.test(next?.cells[j] ?? ''));
    const areYears = step === 1 && start >= 1900 && start <= 2100;
    return areYears || texts.length >= 5 || (start === 0 && step === 1 && !nextIsWhole);
  };
  return next !== undefined && isSeries(first) && !isSeries(next);
}
