import { countOf, listOf, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { cleanCell, kindOfCell } from './cells.ts';
import type { Separator } from './dialect.ts';
import { isUnitsRow } from './guess-header.ts';
import { isBlank, isFilled, type Row } from './rows.ts';

const TOTAL = /^(grand total|totals?|sum|mean|average):?$/i;
const REMARK = /: |\s\S+\s.*\.$|^\*|^(sources?|notes?|generated|exported|printed|end of)\b/i;
const LONGEST_FOOTER = 20;

/** Lines that got the same treatment. */
class Lines {
  count = 0;
  private readonly first: string[] = [];

  add(line: number): void {
    if (this.count++ < 5) this.first.push(String(line));
  }

  note(before: string, noun: string, after = ''): string[] {
    if (this.count === 0) return [];
    const lines = `line${this.count > 1 ? 's' : ''} ${listOf(this.first, this.count)}`;
    return [`${before} ${countOf(this.count, noun)}${after} (${lines}).`];
  }
}

/** Tells the rows of data from what else stands below a header, and accounts for the rest. */
export class RowFilter {
  private readonly empty = new Lines();
  private readonly comments = new Lines();
  private readonly headers = new Lines();
  private readonly units = new Lines();
  private readonly short = new Lines();
  /** Rows that are a footer if no data follow them. */
  private held: Row[] = [];
  private accepted = 0;
  private readonly width: number;
  private readonly header: string[] | undefined;
  private readonly separator: Separator;

  constructor(width: number, header: Row | undefined, separator: Separator) {
    this.width = width;
    this.header = header?.cells.map(cleanCell);
    this.separator = separator;
  }

  /** The rows of data, each with at least `width` cells. */
  filter(rows: Row[]): Row[] {
    const data: Row[] = [];
    for (const row of rows) {
      if (isBlank(row)) this.empty.add(row.line);
      else if (this.isComment(row)) this.comments.add(row.line);
      else if (this.repeatsHeader(row)) this.headers.add(row.line);
      else if (this.isUnits(row)) this.units.add(row.line);
      else if (this.mayBeFooter(row)) this.held.push(row);
      else {
        if (this.held.length > 0)
          data.push(...this.held.splice(0).map((held) => this.accept(held)));
        data.push(this.accept(row));
      }
    }
    return data;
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
        ({ cells, line }) => `Skipped line ${line} below the table: ${quote(cells[0])}.`,
      ),
    ];
  }

  private isComment({ cells }: Row): boolean {
    // Text copied from a chat or a README brings its code fence along.
    if (cells[0] === '```') return true;
    if (cells[0][0] !== '#' || kindOfCell(cells[0]) === 'missing') return false;
    const hasNumbers = cells.some((cell) => kindOfCell(cell) === 'number');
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
    return this.accepted === 0 && this.header !== undefined && isUnitsRow(row);
  }

  private mayBeFooter({ cells }: Row): boolean {
    // Nearly every row leaves here.
    if (cells[0].charCodeAt(0) <= 0x39 && cells.length >= this.width) return false;
    if (this.accepted === 0 || this.held.length >= LONGEST_FOOTER) return false;
    if (TOTAL.test(cells[0].trim())) return true;
    const standsAlone = isFilled(cells[0]) && !cells.some((cell, j) => j > 0 && isFilled(cell));
    // "Ann Lee,," is a row whose numbers are missing, so a full-width row must read like a remark.
    const isProse = cells.length < this.width || REMARK.test(cells[0]);
    return standsAlone && isProse && this.width > 1 && kindOfCell(cells[0]) === 'word';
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
        while (cells.length < this.width) cells.push('');
      }
    }
    this.accepted++;
    return row;
  }
}
