import { countOf, formatCount, listOf, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { withPlainBlanks } from '../../labels/spelling.ts';
import type { Bounds, Column } from '../../table.ts';
import { emptyBounds } from '../../tables/bounds.ts';
import { unguarded } from '../../write/formula-guard.ts';
import {
  cleanCell,
  isMissingNumber,
  isMissingText,
  parseLimit,
  parseNumber,
  parsePlainNumber,
} from './cells.ts';
import type { DecimalMark } from './dialect.ts';
import { Spellings } from './spellings.ts';

/** Up to this share of words, or a single one, are strays in a column of numbers. */
const STRAY_SHARE = 0.05;
const EXAMPLES = 5;
/** A column is not copied to give back less than this share of its memory. */
const MOST_SPARE = 0.05;

/** What the user has said of a column: it holds labels, values that may be limits such as <0.01, or bounds. */
export type Role = 'labels' | 'limits' | 'lower' | 'upper' | undefined;

/** How the open end of an interval may be written, besides as a missing value. */
const OPEN_END = { lower: /^[-−](inf(inity)?|∞)$/i, upper: /^\+?(inf(inity)?|∞)$/i };

/** Collects one column's cells as the given kind, and counts whether that kind was right. */
export class ColumnBuilder {
  readonly kind: Column['kind'];
  /** How missing cells were written, other than by leaving them empty. */
  readonly missingSpellings = new Set<string>();
  readonly role: Role;
  private readonly decimal: DecimalMark;
  /** The intervals of censored cells, by row. */
  private readonly limits = new Map<number, [number, number]>();
  /** Numbers, or codes of levels; NaN for missing. */
  private values = new Float64Array(16);
  private length = 0;
  private readonly spellings = new Spellings();
  private readonly levels: string[] = [];
  /** By each spelling that was met, and by its plain form. */
  private readonly codes = new Map<string, number>();
  private readonly respelled = new Set<string>();
  /** Leaves guarding apostrophes and odd blanks as they stand. */
  private readonly isLiteral: boolean;
  private numbers = 0;
  private words = 0;
  private readonly firstWords: string[] = [];
  private unit: string | undefined;
  private takesPlain = false;
  private firstGrouped: string | undefined;

  constructor(kind: Column['kind'], decimal: DecimalMark, role: Role, isLiteral: boolean) {
    this.isLiteral = isLiteral;
    this.kind = kind;
    this.role = role;
    this.decimal = decimal;
  }

  add(cell: string, line: number): void {
    if (this.length === this.values.length) this.reserve(1.5 * this.length);
    const value = this.readNumber(cell, line);
    this.values[this.length++] = this.kind === 'number' ? value : this.readLevel(cell);
  }

  /** Takes a number that was written without a unit, if that is all there is to do with the cell. */
  addPlain(value: number, padding: number): boolean {
    if (!this.takesPlain || Number.isNaN(value) || this.length === this.values.length) return false;
    if (padding > 0) this.spellings.paddings(this.values.length)[this.length] = padding;
    this.values[this.length++] = value;
    this.numbers++;
    return true;
  }

  /** The same for a run of numbers, none of them NaN. It takes all or none. */
  addAllPlain(values: Float64Array, paddings?: Uint8Array): boolean {
    if (!this.takesPlain) return false;
    const end = this.length + values.length;
    if (end > this.values.length) this.reserve(1.5 * end);
    this.values.set(values, this.length);
    if (paddings?.some(Boolean))
      this.spellings.paddings(this.values.length).set(paddings, this.length);
    this.length = end;
    this.numbers += values.length;
    return true;
  }

  /** Makes room for this many cells in all. */
  reserve(cells: number): void {
    if (cells <= this.values.length) return;
    const larger = new Float64Array(Math.ceil(cells));
    larger.set(this.values);
    this.values = larger;
  }

  /** The kind that the cells so far call for. */
  get fittingKind(): Column['kind'] {
    if (this.role === 'labels') return 'text';
    const allowed = Math.max(1, STRAY_SHARE * (this.numbers + this.words));
    const areStrays = this.words <= allowed && this.words < this.numbers;
    return this.words === 0 || areStrays ? 'number' : 'text';
  }

  get isEmpty(): boolean {
    return this.numbers + this.words + this.missingSpellings.size === 0;
  }

  /** Whether the cells are 1, 2, 3 and so on, or the same from 0. */
  get countsRows(): boolean {
    const start = this.values[0];
    if (this.kind !== 'number' || (start !== 0 && start !== 1)) return false;
    // 001 is a code.
    if (!this.isLiteral && this.spellings.hasLeadingZeros(0)) return false;
    return this.values.subarray(0, this.length).every((value, row) => value === start + row);
  }

  /** The cells so far, as a column that shares the builder's memory. */
  view(name = ''): Column {
    const values = this.values.subarray(0, this.length);
    if (this.kind === 'number') {
      return {
        kind: 'number',
        name,
        values,
        ...this.bounds(),
        ...this.spellings.upTo(this.length),
      };
    }
    const codes = new Int32Array(this.length);
    for (let row = 0; row < codes.length; row++)
      codes[row] = Number.isNaN(values[row]) ? -1 : values[row];
    return { kind: 'text', name, levels: this.levels, codes };
  }

  /** Hands over the cells; the builder keeps none. */
  finish(name: string): Column {
    const column = this.view(name);
    const isSnug = this.values.length <= (1 + MOST_SPARE) * this.length;
    this.values = new Float64Array(0);
    return column.kind === 'text' || isSnug ? column : { ...column, values: column.values.slice() };
  }

  notes(name: string): string[] {
    const column = `Column ${quote(name)}`;
    const words = listOf(this.firstWords, this.words);
    if (this.kind === 'text') {
      const respelled = listOf([...this.respelled].map(quote));
      const notes = respelled
        ? [
            `${column} has ${respelled} with different blanks or invisible characters, which count as one spelling.`,
          ]
        : [];
      if (this.role === 'labels' || this.numbers < this.words) return notes;
      const numbers = countOf(this.numbers, 'number');
      return [...notes, `${column} is read as text, since beside ${numbers} it holds ${words}.`];
    }
    const notes: string[] = [];
    if (this.words > 0) notes.push(`${column} holds numbers, so these count as missing: ${words}.`);
    if (this.limits.size > 0) {
      notes.push(`${column} has ${countOf(this.limits.size, 'censored value')}.`);
    }
    if (this.firstGrouped) notes.push(`${column} has thousands separators: ${this.firstGrouped}.`);
    if (this.unit) notes.push(`${column} is read without its ${this.unit} signs.`);
    return notes;
  }

  private bounds(): { bounds?: Bounds } {
    if (this.limits.size === 0) return {};
    const bounds = emptyBounds(this.length);
    for (const [row, [lower, upper]] of this.limits) {
      bounds.lower[row] = lower;
      bounds.upper[row] = upper;
    }
    return { bounds };
  }

  private readNumber(cell: string, line: number): number {
    const plain = parsePlainNumber(cell, this.decimal);
    if (!Number.isNaN(plain) && !this.unit) {
      this.unit = '';
      this.takesPlain = this.kind === 'number';
      this.numbers++;
      this.keepNumber(cell);
      return plain;
    }
    const text = this.cleaned(cell);
    const number = parseNumber(text, this.decimal);
    this.unit ??= number?.unit;
    // 12% beside 0.12, or $ beside €, are not on one scale.
    if (number && number.unit === this.unit) {
      if (number.grouped) this.firstGrouped ??= `${quote(text)} is ${number.value}`;
      this.numbers++;
      this.keepNumber(text);
      return number.value;
    }
    if (this.role === 'lower' || this.role === 'upper') {
      // An empty bound is an open end, so a slip that counted as missing would change the data.
      if (OPEN_END[this.role].test(text) || (isMissingNumber(text) && text[0] !== '#')) return NaN;
      throw new InputError(
        `Line ${line} has ${quote(text)} as its ${this.role} bound. Write a number, or nothing for an open end.`,
      );
    }
    const limit = this.role === 'limits' ? parseLimit(text, this.decimal) : undefined;
    if (limit) {
      this.limits.set(this.length, limit);
      this.numbers++;
      return NaN;
    }
    if (this.kind === 'number' && !isMissingText(text)) this.spellings.keep(this.length, text);
    if (isMissingNumber(text)) {
      if (text && this.kind === 'number') this.missingSpellings.add(text);
    } else if (this.words++ < EXAMPLES) {
      this.firstWords.push(`${quote(text)} in row ${formatCount(this.length + 1)} (line ${line})`);
    }
    return NaN;
  }

  private cleaned(cell: string): string {
    return this.isLiteral ? cleanCell(cell) : unguarded(cleanCell(cell));
  }

  private keepNumber(text: string): void {
    if (this.kind === 'number')
      this.spellings.keepNumber(this.length, text, this.decimal, this.values.length);
  }

  private readLevel(cell: string): number {
    // Accents may be written as one character or two, and are the same level.
    const text = this.cleaned(cell).normalize();
    const known = this.codes.get(text);
    if (known !== undefined && this.levels[known] === text) return known;
    const plain = this.isLiteral ? text : withPlainBlanks(text);
    if (isMissingText(plain)) {
      if (plain) this.missingSpellings.add(plain);
      return NaN;
    }
    const code = this.codes.get(plain);
    if (code === undefined) {
      this.codes.set(text, this.levels.length).set(plain, this.levels.length);
      return this.levels.push(text) - 1;
    }
    this.levels[code] = plain;
    this.respelled.add(plain);
    return code;
  }
}
