/** A number for reading: rounded, with an exponent only where it is very large or very small. */
export function formatNumber(value: number, significantDigits = 4): string {
  if (Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e9) {
    return value.toExponential(significantDigits - 1).replace(/(?:\.0+|(\.\d*?)0*)e\+?/, '$1e');
  }
  // Whole digits are never replaced by zeros, which would look exact.
  if (size >= 10 ** significantDigits) return value.toFixed(0);
  return String(Number(value.toPrecision(significantDigits)));
}

/** Grouped by commas whatever the locale, to agree with the decimal points beside it. */
export function formatCount(n: number): string {
  return n.toLocaleString('en-US');
}

/** "1 row", "9,083 rows". */
export function countOf(n: number, noun: string): string {
  return `${formatCount(n)} ${noun}${n === 1 ? '' : 's'}`;
}

/** A user's text inside a message: on one line, and not too long. */
export function quote(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

/** "a, b and c", however many there are. */
export function fullListOf(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** "a, b and c", or "a, b, c and 4 more" when `items` are the first few of `total`. */
export function listOf(items: readonly string[], total = items.length): string {
  const shown = items.slice(0, 12);
  if (total > shown.length) shown.push(`${formatCount(total - shown.length)} more`);
  return fullListOf(shown);
}

/** Unlike `Number`, this takes neither an empty text nor hexadecimal. NaN if it is no number. */
export function toNumber(text: string): number {
  const value = /^[\d.e+-]+$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** In the order in which people number things: 2 before 10. */
export const byName: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true })
  .compare;
