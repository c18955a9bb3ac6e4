/** Dates in the usual spellings, as milliseconds since 1970. One with no zone is taken as UTC. */

/** Which of the first two numbers in 03/04/2020 is the day. */
export type DateOrder = 'dmy' | 'mdy';

export const DAY = 86_400_000;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
/** Unless the other dates say otherwise, a year of two digits below this is in the 2000s, as in POSIX. */
export const CENTURY_TURN = 69;
const LONGEST_DATE = 80;

const CLOCK =
  /[t ,]+(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:z|utc|gmt|([+-])(\d\d):?(\d\d)?)?$/;

function yearOf(text: string, turn: number): number {
  if (text.length !== 2) return text.length === 4 ? Number(text) : Number.NaN;
  return Number(text) + (Number(text) < turn ? 2000 : 1900);
}

const monthNamed = (word: string) =>
  word.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(word)) + 1 : 0;

/** NaN for a day that the month does not have. */
export function dayOf(year: number, month: number, day = 1): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.getTime()
    : Number.NaN;
}

/** A day of an ISO week, from Monday. The first week holds 4 January, and a week's year is its Thursday's. */
function dayOfWeek(year: number, week: number, day: number): number {
  const fourth = dayOf(year, 1, 4);
  const monday = fourth + DAY * (7 * (week - 1) - ((new Date(fourth).getUTCDay() + 6) % 7));
  const isInYear = new Date(monday + 3 * DAY).getUTCFullYear() === year;
  return isInYear ? monday + DAY * (day - 1) : Number.NaN;
}

/** From a spreadsheet's count of days since 30 December 1899, to the nearest second. */
export function fromSerial(days: number): number {
  return dayOf(1899, 12, 30) + 1000 * Math.round((days * DAY) / 1000);
}

function withMonthName(month: number, numbers: string[], turn: number): number {
  if (numbers.length === 1) return dayOf(yearOf(numbers[0], turn), month);
  if (numbers.length !== 2) return Number.NaN;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return dayOf(yearOf(year, turn), month, Number(day));
}

function readDay(text: string, order: DateOrder, turn: number): number {
  const quarter =
    /^(\d{4})[ :/-]?q([1-4])$/.exec(text)?.slice(1) ??
    /^q([1-4])[ /-]?(\d{4})$/.exec(text)?.slice(1).reverse();
  if (quarter) return dayOf(Number(quarter[0]), 3 * Number(quarter[1]) - 2);
  const week = /^(\d{4})[ -]?w(\d\d?)(?:-?([1-7]))?$/.exec(text);
  if (week) return dayOfWeek(Number(week[1]), Number(week[2]), Number(week[3] ?? 1));

  const parts = text
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+/, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '')
    .replace(/^(\d{4})(\d\d)(\d\d)$|^(\d{4})m(?=\d)/, (_, y, m, d, year) =>
      year ? `${year}-` : `${y}-${m}-${d}`,
    )
    .split(/[ ,./-]+|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/)
    .filter(Boolean);
  const numbers = parts.filter((part) => /^\d+$/.test(part));
  const words = parts.filter((part) => !numbers.includes(part));
  if (words.length > 0)
    return words.length === 1 ? withMonthName(monthNamed(words[0]), numbers, turn) : Number.NaN;

  const [a, b, c] = numbers.map(Number);
  if (numbers[0]?.length === 4 && numbers.length <= 3) return dayOf(a, b ?? 1, c);
  if (numbers.length === 2 && numbers[1].length === 4) return dayOf(b, a);
  if (numbers.length !== 3) return Number.NaN;
  const year = yearOf(numbers[2], turn);
  return order === 'dmy' ? dayOf(year, b, a) : dayOf(year, a, b);
}

/** NaN if it is no date. */
export function readDate(written: string, order: DateOrder, turn = CENTURY_TURN): number {
  if (written.length > LONGEST_DATE) return Number.NaN;
  const text = written.trim().toLowerCase().replace(/\s+/g, ' ');
  const clock = CLOCK.exec(text);
  if (!clock) return readDay(text, order, turn);
  const [, hours, minutes, seconds = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = clock;
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || Number(seconds) >= 61)
    return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  const sinceMidnight = 1000 * (60 * (60 * hour + Number(minutes) - zone) + Number(seconds));
  return readDay(text.slice(0, clock.index), order, turn) + Math.round(sinceMidnight);
}

/** In ISO's order, with the time of day only where there is one. */
export function dateText(time: number): string {
  return new Date(time)
    .toISOString()
    .replace(/(T00:00)?:00\.000Z$|(\.000)?Z$/, '')
    .replace('T', ' ');
}
