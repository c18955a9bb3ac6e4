/** A cell stores a plain number, and only its format says that this is a date, a time or a code. */

export type NumberFormat =
  | { kind: 'plain' | 'date' | 'clock' | 'elapsed' }
  /** `pattern` is zeros and hyphens, such as 000-0000. */
  | { kind: 'code'; pattern: string };

const DAY_MS = 86_400_000;
/** The day that is stored as 0 in each calendar. */
const EPOCH = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
export type Calendar = keyof typeof EPOCH;

/** The formats that a workbook need not spell out. Those from 27 to 36 and from 50 are Asian. */
export function builtInFormat(id: number): NumberFormat {
  const within = (first: number, last: number) => id >= first && id <= last;
  if (id === 46 || id === 79) return { kind: 'elapsed' };
  if (within(18, 21) || [32, 33, 45, 47, 75, 76, 78, 80].includes(id)) return { kind: 'clock' };
  const isDate = within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81);
  return { kind: isDate ? 'date' : 'plain' };
}

export function parseFormat(code: string): NumberFormat {
  const pattern = code.split(';')[0].replace(/\\-|"-"/g, '-');
  if (/^0[0-]*0$/.test(pattern)) return { kind: 'code', pattern };

  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '').toLowerCase();
  if (/\[(h+|m+|s+)\]/.test(unquoted)) return { kind: 'elapsed' };
  const symbols = unquoted.replace(/\[[^[\]]*\]|general|am\/pm|a\/p/g, '').split(';')[0];
  // Beside places for digits, letters are a unit that lacks its quotes: 0.0 mm.
  if (/[0#?]/.test(symbols.replace(/s[.,]0+/, 's'))) return { kind: 'plain' };
  if (/[yd]/.test(symbols)) return { kind: 'date' };
  if (/[hs]/.test(symbols)) return { kind: 'clock' };
  return { kind: symbols.includes('m') ? 'date' : 'plain' };
}

/** ISO 8601, without the time at midnight. Undefined beyond the calendar. */
export function dateText(days: number, calendar: Calendar): string | undefined {
  // Excel counts a 29 February 1900, which never was.
  const leap = calendar === 1900 && days >= 1 && days < 60 ? 1 : 0;
  const date = new Date(EPOCH[calendar] + Math.round((days + leap) * DAY_MS));
  return date.toJSON()?.replace(/(T00:00:00)?\.000Z$/, '');
}

export const hoursOf = (days: number) => Math.round(days * DAY_MS) / 3_600_000;

/** What a strict workbook writes as a date or a time of day, as the days that others store. */
export function daysOf(iso: string, calendar: Calendar): number {
  const [, date, time = '00:00'] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?/.exec(iso) ?? [];
  if (!date) return iso.includes(':') ? Date.parse(`1970-01-01T${time}Z`) / DAY_MS : NaN;
  const days = (Date.parse(`${date}T${time}Z`) - EPOCH[calendar]) / DAY_MS;
  return calendar === 1900 && days >= 1 && days < 61 ? days - 1 : days;
}

/** A whole number with the zeros and hyphens that the sheet shows. */
export function codeText(value: number, pattern: string): string {
  const places = pattern.replaceAll('-', '').length;
  const digits = String(value).padStart(places, '0');
  let next = digits.length - places;
  return digits.slice(0, next) + pattern.replace(/0/g, () => digits[next++]);
}
