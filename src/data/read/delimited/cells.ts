import type { DecimalMark } from './dialect.ts';

/** Missing in any column. */
const MISSING = /^(|NA|N\/A|n\/a|NaN|nan|NULL|null|#N\/A|<NA>|\\N)$/;
/** Missing among numbers only: among words, "None" or "-" may well name a group. */
const MISSING_NUMBER =
  /^(|n[./]?a\.?|-?nan|n\.?d\.?|null|none|nil|missing|<na>|\\n|[.?]|[-–—]+|#[a-z/0]+[!?]?)$/i;

export const isMissingText = (text: string) => MISSING.test(text);
export const isMissingNumber = (text: string) => MISSING_NUMBER.test(text);

/** What a laboratory writes in place of a number. None is likely as a column's name, as LOD would be. */
const NON_VALUE =
  /^(b\.?d\.?l\.?|blo?[dq]|bql|tntc|[<>] ?[a-z]{2,4}|(not|non|un)[ -]?(detect|determin|measur|quantif)\w*|(below|above) (the )?(lo[dq]|limit|detection|range).*)$/i;

export const isNonValue = (text: string) => NON_VALUE.test(text);

/** Without the blanks around it, and without quotes that the parser missed behind such a blank. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  const isQuoted = cell[0] === ' ' && text.length > 1 && text[0] === '"' && text.endsWith('"');
  return isQuoted ? text.slice(1, -1).trim() : text;
}

const [PLUS, COMMA, MINUS, POINT, ZERO] = [...'+,-.0'].map((sign) => sign.charCodeAt(0));
export const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The fast way for nearly all cells: a sign, digits and a decimal mark. NaN for anything else. */
export function parsePlainNumber(cell: string, decimal: DecimalMark): number {
  const mark = decimal === 'point' ? POINT : COMMA;
  const first = cell.charCodeAt(0);
  let whole = 0;
  let digits = 0;
  let markAt = -1;
  for (let i = first === MINUS || first === PLUS ? 1 : 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) {
      whole = whole * 10 + (code - ZERO);
      digits++;
    } else if (code === mark && markAt < 0) markAt = digits;
    else return NaN;
  }
  if (digits === 0 || digits > 300) return NaN;
  if (digits > 15) return Number(decimal === 'point' ? cell : cell.replace(',', '.'));
  // Up to 15 digits both operands are exact, so the quotient is correctly rounded.
  const size = markAt < 0 ? whole : whole / POWERS_OF_TEN[digits - markAt];
  return first === MINUS ? -size : size;
}

export interface WrittenNumber {
  value: number;
  /** A percent or currency sign, or nothing. It does not change the value. */
  unit: string;
  /** Whether thousands were separated. */
  grouped: boolean;
}

const SCIENTIFIC = {
  point: /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d+(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
/** In threes, or in the Indian manner: 12,34,567. */
const GROUPED = {
  point: /^[+-]?([1-9]\d{0,2}([,'’\s])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(\1\d{3})*(,\d+)?$/,
};
/** As East Asian keyboards type them. */
const FULL_WIDTH = /[％-９]/g;
const UNIT = /(?<=^[+-]?)\p{Sc}\s?|\s?[%\p{Sc}]$/u;
/** Accountants' negatives: (12.5) and 12.5-. */
const BRACKETED = /^\(([^+-]+)\)$|^([^+-]*[.,]\d+)-$/;

/** Any finite number as people and spreadsheets write it, from a clean cell. */
export function parseNumber(text: string, decimal: DecimalMark): WrittenNumber | undefined {
  let digits = text;
  let unit = '';
  let grouped = false;
  if (!SCIENTIFIC[decimal].test(text)) {
    digits = text.replace(FULL_WIDTH, (character) => character.normalize('NFKC'));
    if (!/\d/.test(digits)) return undefined;
    digits = digits.replace(/^[−–]|(?<=e)−/gi, '-').replace(BRACKETED, '-$1$2');
    unit = UNIT.exec(digits)?.[0].trim() ?? '';
    digits = digits.replace(UNIT, '');
    grouped = GROUPED[decimal].test(digits);
    if (grouped) digits = digits.replace(decimal === 'point' ? /[,'’\s]/g : /[.'’\s]/g, '');
    else if (!SCIENTIFIC[decimal].test(digits)) return undefined;
  }
  const value = Number(decimal === 'point' ? digits : digits.replace(',', '.'));
  return Number.isFinite(value) ? { value, unit, grouped } : undefined;
}

/** The interval that a cell such as <0.01 or ≥6 stands for. */
export function parseLimit(text: string, decimal: DecimalMark): [number, number] | undefined {
  const [, sign, rest] = /^([<>]=?|[≤≥])\s*(.+)$/.exec(text) ?? [];
  const limit = sign ? parseNumber(rest, decimal)?.value : undefined;
  if (limit === undefined) return undefined;
  return /[<≤]/.test(sign) ? [-Infinity, limit] : [limit, Infinity];
}

export type CellKind = 'number' | 'missing' | 'word';

/** What a cell is while the decimal mark is still unknown. */
export function kindOfCell(cell = ''): CellKind {
  if (cell === '') return 'missing';
  const text = cleanCell(cell);
  if (parseNumber(text, 'point') ?? parseNumber(text, 'comma')) return 'number';
  return isMissingNumber(text) ? 'missing' : 'word';
}
