/** The cells of a sheet that hold something. Time and memory follow them, wherever they lie. */
import { type Address, checked, parseAddress } from './addresses.ts';
import { damaged } from './archive.ts';
import type { Book, SheetEntry } from './book.ts';
import { codeText, dateText, daysOf, hoursOf, type NumberFormat } from './number-formats.ts';
import { type Attributes, isStringRun, isTrue, stringOf, walkXml } from './xml.ts';

/** Null is a cell without a usable value: an error, or a formula that lacks its result. */
export type Value = number | string | null;

export interface SheetRow {
  line: number;
  /** By column. */
  cells: Map<number, Value>;
}

export interface Merge {
  first: Address;
  last: Address;
}

export interface Sheet {
  /** In order, and none is empty. */
  rows: SheetRow[];
  merges: Merge[];
  hiddenLines: Set<number>;
  hiddenColumns: { first: number; last: number }[];
  /** The columns in which times became hours. */
  hourColumns: Set<number>;
  errors: (Address & { text: string })[];
  uncalculated: Address[];
}

interface Cell extends Address {
  type: string | undefined;
  format: NumberFormat | undefined;
  hasFormula: boolean;
  text: string | undefined;
}

/** A number of days from which a cell that shows only a clock is taken to hide a date. */
const FIRST_DATE = 1000;

export async function readSheet(book: Book, entry: SheetEntry, signal?: AbortSignal) {
  const builder = new SheetBuilder(book);
  await walkXml(book.archive.unpack(entry.path, signal), builder);
  return builder.finish();
}

class SheetBuilder {
  private readonly book: Book;
  private readonly sheet: Omit<Sheet, 'rows'> = {
    merges: [],
    hiddenLines: new Set(),
    hiddenColumns: [],
    hourColumns: new Set(),
    errors: [],
    uncalculated: [],
  };
  private readonly lines = new Map<number, SheetRow['cells']>();
  /** A row or a cell without an address follows the one before it. */
  private at: Address = { line: 0, column: 0 };
  private cell: Cell | undefined;
  private readonly zeroFormulas: Address[] = [];
  private hasResults = false;

  constructor(book: Book) {
    this.book = book;
  }

  open(name: string, parent: string | undefined, attributes: () => Attributes): void {
    if (name === 'c' && parent === 'row') {
      const { r, t, s = 0 } = attributes();
      this.at = r ? parseAddress(r) : checked({ line: this.at.line, column: this.at.column + 1 });
      const { line, column } = this.at;
      const format = this.book.formats[Number(s)];
      this.cell = { line, column, type: t, format, hasFormula: false, text: undefined };
    } else if (name === 'row' && parent === 'sheetData') {
      const { r, hidden } = attributes();
      this.at = checked({ line: r ? Number(r) : this.at.line + 1, column: 0 });
      if (isTrue(hidden)) this.sheet.hiddenLines.add(this.at.line);
    } else if (name === 'col' && parent === 'cols') {
      const { min, max, hidden } = attributes();
      if (isTrue(hidden)) this.sheet.hiddenColumns.push({ first: Number(min), last: Number(max) });
    } else if (name === 'mergeCell') {
      // Whole rows or columns, as in A:C, are no label's extent.
      const [, first, last] = /^([A-Z]+\d+):([A-Z]+\d+)$/.exec(attributes().ref ?? '') ?? [];
      if (first) this.sheet.merges.push({ first: parseAddress(first), last: parseAddress(last) });
    }
  }

  close(name: string, parent: string | undefined, text: string): void {
    const { cell } = this;
    if (!cell) return;
    if (name === 'v') cell.text ??= text;
    else if (name === 'f') cell.hasFormula = true;
    else if (name === 'is') cell.type = 'inlineStr';
    else if (isStringRun(name, parent)) cell.text = (cell.text ?? '') + text;
    else if (name === 'c') {
      const value = this.contentOf(cell);
      if (value !== undefined) this.put(cell, value);
      this.cell = undefined;
    }
  }

  finish(): Sheet {
    // Programs that cannot calculate store 0 as the result of every formula.
    if (this.book.awaitsCalculation && !this.hasResults) {
      for (const address of this.zeroFormulas) this.put(address, this.uncalculated(address));
    }
    const rows = Array.from(this.lines, ([line, cells]) => ({ line, cells }));
    return { ...this.sheet, rows: rows.sort((a, b) => a.line - b.line) };
  }

  private put({ line, column }: Address, value: Value): void {
    const cells = this.lines.get(line);
    if (cells) cells.set(column, value);
    else this.lines.set(line, new Map([[column, value]]));
  }

  private uncalculated(address: Address): null {
    this.sheet.uncalculated.push(address);
    return null;
  }

  /** Undefined for a cell that shows nothing. */
  private contentOf(cell: Cell): Value | undefined {
    const { type, text = '' } = cell;
    if (cell.hasFormula) {
      if (type === 'str' ? cell.text === undefined : text === '') return this.uncalculated(cell);
      if (text === '0') this.zeroFormulas.push(cell);
      else this.hasResults = true;
    }
    if (text.trim() === '') return undefined;
    if (type === 'str' || type === 'inlineStr') return stringOf(text);
    if (type === 'b') return String(isTrue(text));
    if (type === 's') {
      const shared = this.book.strings[Number(text)];
      if (shared === undefined) throw damaged();
      return shared.trim() === '' ? undefined : shared;
    }
    if (type === 'e') {
      this.sheet.errors.push({ line: cell.line, column: cell.column, text });
      return null;
    }
    return this.numberOf(cell, text);
  }

  private numberOf({ type, format, column }: Cell, text: string): Value {
    const { calendar } = this.book;
    const value = type === 'd' ? daysOf(text, calendar) : Number(text);
    // A double would round a long identifier.
    if (!Number.isFinite(value) || (value > Number.MAX_SAFE_INTEGER && /^\d+$/.test(text)))
      return text;
    const kind = format?.kind;
    if (kind === 'elapsed' || (kind === 'clock' && value < FIRST_DATE)) {
      this.sheet.hourColumns.add(column);
      return hoursOf(value);
    }
    if (kind === 'date' || kind === 'clock' || type === 'd')
      return dateText(value, calendar) ?? value;
    const isCode = format?.kind === 'code' && Number.isSafeInteger(value) && value >= 0;
    return isCode ? codeText(value, format.pattern) : value;
  }
}
