import { countOf, formatCount, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { isFirstEdition } from '../edition.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from '../reading.ts';
import { cleanCell, isNonValue, kindOfCell } from './cells.ts';
import type { Separator } from './dialect.ts';
import { isUnitsRow } from './guess-header.ts';
import { Lines } from './lines.ts';
import { isBlank, isFilled, type Row } from './rows.ts';

const TOTAL = /^(grand total|totals?|sum|mean|average):?$/i;
const REMARK = /: |\s\S+\s.*\.$|^\*|^(sources?|notes?|generated|exported|printed|end of)\b/i;
/** Even between rows of data, where other lone words may name a row whose numbers are missing. */
const ASIDE = /^(\*+ ?\p{L}|(notes?|remarks?|comments?|n\.?b\.?):)/iu;
const LONGEST_FOOTER = 20;
/** A longer cell is a remark, whatever it says. */
const LONGEST_REMARK = 500;
/** So many rows show whether the table holds numbers. */
const TELLING_ROWS = 100;

const isNumber = (cell: string) => kindOfCell(cell) === 'number';
const isProse = (cell: string) => cell.length > LONGEST_REMARK || REMARK.test(cell);

/** Tells the rows of data from what else stands below a header, and accounts for the rest. */
export class RowFilter {
  private readonly empty = new Lines();
  private readonly comments = new Lines();
  private readonly headers = new Lines();
  private readonly units = new Lines();
  private readonly short = new Lines();
  /** Rows that are a footer if no data follow them. */
  private held: Row[] = [];
  /** Whether the held rows lie below an empty one. */
  private isSetOff = false;
  private accepted = 0;
  private hasNumbers = false;
  /** The cells that short rows lack. */
  private absent = 0;
  private readonly reading: Reading;
  private readonly width: number;
  private readonly header: string[] | undefined;
  private readonly separator: Separator;

  constructor(width: number, header: Row | undefined, separator: Separator, reading: Reading) {
    this.reading = reading;
    this.width = width;
    this.header = header?.cells.map(cleanCell);
    this.separator = separator;
  }

  /** The rows of data, each with at least `width` cells. */
  filter(rows: Row[]): Row[] {
    const data: Row[] = [];
    for (const row of rows) {
      if (isBlank(row)) {
        this.empty.add(row.line);
        this.isSetOff ||= this.held.length === 0;
      } else if (this.isComment(row)) this.comments.add(row.line);
      else if (this.repeatsHeader(row)) this.headers.add(row.line);
      else if (this.isUnits(row)) this.units.add(row.line);
      else if (this.mayBeFooter(row)) this.held.push(row);
      else {
        for (const held of this.held.splice(0)) {
          if (this.isAside(held)) this.comments.add(held.line);
          else data.push(this.accept(held));
        }
        data.push(this.accept(row));
        this.isSetOff = false;
      }
    }
    return data;
  }

  /** To be called once all rows are through: the held rows that are data after all. */
  finish(): Row[] {
    const isScattered = ({ cells }: Row) => !isFilled(cells[0]);
    const first =
      this.isSetOff || this.held.some(isScattered)
        ? 0
        : this.held.findIndex((row) => this.isFooter(row));
    return this.held.splice(0, first < 0 ? this.held.length : first).map((row) => this.accept(row));
  }

  /** Is told that rows went by the fast way. */
  passed(): void {
    this.isSetOff = false;
  }

  /** Whether a full row that starts with a number is now sure to be data, and next in order. */
  get passesNumbers(): boolean {
    const mayRepeatHeader = this.header !== undefined && kindOfCell(this.header[0]) === 'number';
    return this.accepted > 0 && this.held.length === 0 && !mayRepeatHeader;
  }

  /** To be asked once all rows are through. */
  notes(): string[] {
    return [
      ...this.units.note('Skipped', 'row', ' of units'),
      ...this.empty.note('Skipped', 'empty row'),
      ...this.comments.note('Skipped', 'comment'),
      ...this.headers.note('Skipped', 'repeat', ' of the header'),
      ...this.short.note('The last cells count as missing in', 'short row'),
      ...this.held.map(
        ({ cells, line }) =>
          `Skipped line ${line} below the table: ${quote(cells.find(isFilled) ?? '')}.`,
      ),
    ];
  }

  private isComment({ cells }: Row): boolean {
    // Text copied from a chat or a README brings its code fence along.
    if (cells[0] === '```') return true;
    if (cells[0][0] !== '#' || kindOfCell(cells[0]) === 'missing') return false;
    const hasNumbers = cells.some(isNumber);
    return cells[0] === '#' ? this.separator === 'space' : !hasNumbers && !this.isFull(cells);
  }

  private isFull(cells: string[]): boolean {
    return this.width > 1 && cells.filter(isFilled).length === this.width;
  }

  private repeatsHeader({ cells }: Row): boolean {
    const { header } = this;
    return header?.length === cells.length && header.every((name, j) => name === cells[j].trim());
  }

  private isUnits(row: Row): boolean {
    if (this.accepted > 0 || this.header === undefined) return false;
    return isUnitsRow(row, this.reading);
  }

  private mayBeFooter(row: Row): boolean {
    const { cells } = row;
    // Nearly every row leaves here.
    if (cells[0].charCodeAt(0) <= 0x39 && cells.length >= this.width && !this.isAside(row))
      return false;
    if (this.accepted === 0 || this.held.length >= LONGEST_FOOTER) return false;
    return this.isFooter(row) || this.isAside(row) || this.mayBeRemark(row);
  }

  private isFooter({ cells }: Row): boolean {
    if (TOTAL.test(cells[0].trim())) return !this.reading.keepSummaries;
    // "Ann Lee,," is a row whose numbers are missing, so a full-width row must read like a remark.
    return this.standsAlone(cells) && (cells.length < this.width || isProse(cells[0]));
  }

  private isAside({ cells }: Row): boolean {
    return ASIDE.test(cells[0]) && this.standsAlone(cells) && !isFirstEdition(this.reading);
  }

  private standsAlone(cells: string[]): boolean {
    const isAlone = this.width > 1 && !cells.some((cell, j) => j > 0 && isFilled(cell));
    return isAlone && kindOfCell(cells[0]) === 'word';
  }

  /** A few words in a table of numbers. Whether they are a remark depends on the rows around them. */
  private mayBeRemark({ cells }: Row): boolean {
    if (!this.hasNumbers || this.width < 2 || isFirstEdition(this.reading)) return false;
    if (this.isSetOff && cells[0].endsWith(':')) return true;
    if (cells.every(isFilled)) return false;
    const filled = cells.filter(isFilled).map(cleanCell);
    // p13 names a row, and <0.1 is a value.
    const isWords = (text: string) =>
      kindOfCell(text) === 'word' && !/^\S*\d\S*$/.test(text) && !isNonValue(text);
    return filled.length <= this.width / 2 && filled.every(isWords);
  }

  private accept(row: Row): Row {
    const { cells, line } = row;
    if (cells.length !== this.width) {
      const mismatch = `Line ${line} has ${countOf(cells.length, 'cell')}, but the table has ${countOf(this.width, 'column')}.`;
      if (cells.slice(this.width).some(isFilled)) {
        throw new InputError(
          `${mismatch} Put quotes around any cell that holds the separator (${this.separator}), or choose another with --separator.`,
        );
      }
      if (cells.length < this.width) {
        // Between runs of blanks there is no telling which cell is the absent one.
        if (this.separator === 'space') {
          throw new InputError(
            `${mismatch} Write NA for missing cells, and quote names with blanks.`,
          );
        }
        this.short.add(line);
        this.absent += this.width - cells.length;
        if (this.absent > LIMITS.absentCells && 2 * this.absent > this.accepted * this.width) {
          throw new InputError(
            `${mismatch} Short rows may lack ${formatCount(LIMITS.absentCells)} cells in all. Remove the spare names, or choose another separator with --separator.`,
          );
        }
        while (cells.length < this.width) cells.push('');
      }
    }
    if (this.accepted++ < TELLING_ROWS) this.hasNumbers ||= cells.some(isNumber);
    return row;
  }
}
