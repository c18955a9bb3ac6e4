import type { Written } from '../../table.ts';
import { paddingOf } from '../../written.ts';
import { POWERS_OF_TEN } from './cells.ts';
import type { DecimalMark } from './dialect.ts';

const PADDED = { point: /^-?(0*)(\d+)(?:\.(\d+))?$/, comma: /^-?(0*)(\d+)(?:,(\d+))?$/ };
/** A long identifier, a telephone number, or a well such as 1E5. */
const CODE = /^(\d{16,}|\+\d{7,}|\d+e\d+)$/i;

/** Collects what the values of a column do not tell of its cells. A column that needs none of it costs nothing. */
export class Spellings {
  private padding: Uint8Array | undefined;
  private readonly texts = new Map<number, string>();

  /** Each row's padding, to be written to. `room` is how many rows the column has room for. */
  paddings(room: number): Uint8Array {
    if (!this.padding || room > this.padding.length) {
      const larger = new Uint8Array(room);
      if (this.padding) larger.set(this.padding);
      this.padding = larger;
    }
    return this.padding;
  }

  keep(row: number, text: string): void {
    this.texts.set(row, text);
  }

  keepNumber(row: number, text: string, decimal: DecimalMark, room: number): void {
    // Most cells that come this way are measurements of 17 digits.
    if (text.length > POWERS_OF_TEN.length + 1 && text.includes('.')) return;
    const mayBePadded = text.endsWith('0') || text[text[0] === '-' ? 1 : 0] === '0';
    if (mayBePadded && text.length <= POWERS_OF_TEN.length + 1) {
      const [, zeros = '', whole = '', decimals = ''] = PADDED[decimal].exec(text) ?? [];
      const isExact = zeros.length + whole.length + decimals.length < POWERS_OF_TEN.length;
      if (isExact && (zeros || decimals.endsWith('0'))) {
        this.paddings(room)[row] = paddingOf(zeros.length, decimals.length);
      }
    }
    if (CODE.test(text)) this.keep(row, text);
  }

  hasLeadingZeros(row: number): boolean {
    return (this.padding?.[row] ?? 0) >= paddingOf(1, 0);
  }

  upTo(rows: number): { written?: Written } {
    if (!this.padding && this.texts.size === 0) return {};
    const padding = this.padding && new Uint8Array(rows);
    if (this.padding) padding?.set(this.padding.subarray(0, rows));
    return { written: { padding, texts: this.texts } };
  }
}
