/** Finds the column of times, and reads a time for each row from it. */
import { formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Column, NumberColumn, Table, TextColumn } from '../../data/table.ts';
import type { Vector } from '../../numerics/vector.ts';
import { calendarOf } from './calendar.ts';
import { readDates, wholeYears } from './century.ts';
import { type DateOrder, dateText, dayOf, fromSerial, readDate } from './dates.ts';

/** A year comes before the month and the day that it may be joined with. */
const TIME_NAMES = [
  'date',
  'datetime',
  'timestamp',
  'time',
  'year',
  'month',
  'week',
  'day',
  'period',
  't',
];
/** The counts of days that are taken for dates: from 1927 to 2119. Smaller numbers may be years. */
const SERIALS = { least: 10_000, most: 80_000 };

/** By row, with NaN where there is none. */
interface Times {
  times: Vector;
  areDates: boolean;
  notes?: string[];
  warnings?: string[];
}

export const ascending = (times: Vector) =>
  [...new Set(times.filter(Number.isFinite))].sort((a, b) => a - b);

const columnLike = ({ columns }: Table, pattern: RegExp) =>
  columns.find(({ name }) => pattern.test(name));

/** By row, from a column of months or of quarters, in numbers or in words such as Jan and Q1. */
function monthsIn(table: Table): Vector | undefined {
  const column = columnLike(table, /^(month|quarter)$/i);
  if (!column) return undefined;
  if (column.kind === 'number')
    return Array.from(column.values, (value) => (/^q/i.test(column.name) ? 3 * value - 2 : value));
  const months = column.levels.map(
    (text) => new Date(readDate(`2000 ${text}`, 'dmy')).getUTCMonth() + 1,
  );
  return Array.from(column.codes, (code) => months[code] ?? Number.NaN);
}

function numberTimes(table: Table, { name, values }: NumberColumn): Times {
  const isYear = /^year$/i.test(name);
  const { years: times, notes } = isYear
    ? wholeYears(name, Array.from(values))
    : { years: Array.from(values), notes: [] };
  const known = times.filter(Number.isFinite);
  const months = isYear && monthsIn(table);
  if (months) {
    const days = columnLike(table, /^day$/i);
    const dayAt = (row: number) => (days?.kind === 'number' ? days.values[row] : 1);
    return {
      times: times.map((year, row) => dayOf(year, months[row], dayAt(row))),
      areDates: true,
      notes,
    };
  }
  if (/^(datetime|timestamp)$/i.test(name)) {
    // Since 1970, in seconds or in milliseconds.
    const unit = [1000, 1].find((size) =>
      known.every((time) => time * size > 1e11 && time * size < 1e13),
    );
    if (unit) return { times: times.map((time) => time * unit), areDates: true };
  }
  const isSerial = (time: number) => time >= SERIALS.least && time <= SERIALS.most;
  if (/date/i.test(name) && known.every(isSerial)) {
    const reading = `${known[0]} is ${dateText(fromSerial(known[0]))}`;
    return {
      times: times.map(fromSerial),
      areDates: true,
      notes: [`Read ${quote(name)} as a spreadsheet's counts of days, so ${reading}.`],
    };
  }
  const asDate = (value: number) =>
    /^(1[89]|20)\d{4}(\d\d)?$/.test(String(value))
      ? readDate(`${value}01`.slice(0, 8), 'dmy')
      : Number.NaN;
  const areDates = known.every((value) => Number.isFinite(asDate(value)));
  return { times: areDates ? times.map(asDate) : times, areDates, notes };
}

function textTimes({ name, levels, codes }: TextColumn, stated: DateOrder | undefined): Times {
  const orders: DateOrder[] = stated ? [stated] : ['dmy', 'mdy'];
  const readings = orders.map((order) => ({ order, ...readDates(name, levels, order) }));
  const firstFault = ({ times }: { times: Vector }) => times.findIndex(Number.isNaN);
  const whole = readings.filter((reading) => firstFault(reading) < 0);
  if (whole.length === 0) {
    const level = Math.max(...readings.map(firstFault));
    throw new InputError(
      `${quote(levels[level])} in row ${formatCount(codes.indexOf(level) + 1)} of ${quote(name)} is not a date like the others. Write it as 2024-03-31, or choose another column of dates.`,
    );
  }
  const byRow = ({ times }: { times: Vector }) =>
    Array.from(codes, (code) => times[code] ?? Number.NaN);
  const differing = whole[0].times.findIndex((time, level) => time !== whole.at(-1)?.times[level]);
  if (differing < 0) return { times: byRow(whole[0]), areDates: true, notes: whole[0].notes };

  const [dayFirst, monthFirst] = whole.map(({ times }) => dateText(times[differing]));
  const doubt = `Day and month are ambiguous in ${quote(name)}: ${quote(levels[differing])} may be ${dayFirst} or ${monthFirst}.`;
  const even = whole.filter(({ times }) => calendarOf(ascending(times), true).isEven);
  if (even.length !== 1) throw new InputError(`${doubt} Say which comes first, with --date-order.`);
  const first = even[0].order === 'dmy' ? 'day' : 'month';
  return {
    times: byRow(even[0]),
    areDates: true,
    notes: even[0].notes,
    warnings: [
      `${doubt} The ${first} was read first, which alone gives even steps. Confirm or change that with --date-order.`,
    ],
  };
}

export function timesIn(table: Table, column: Column, order: DateOrder | undefined): Times {
  return column.kind === 'number' ? numberTimes(table, column) : textTimes(column, order);
}

/** The first column that is mostly dates, or failing that, one of numbers that is named as a time. */
export function likelyDates(table: Table, beside?: string): Column | undefined {
  const isDate = (text: string) => Number.isFinite(readDate(text, 'dmy') || readDate(text, 'mdy'));
  const others = table.columns.filter(({ name }) => name !== beside);
  const hasDates = ({ levels }: TextColumn) => {
    const first = levels.slice(0, 20);
    return first.filter(isDate).length > first.length / 2;
  };
  // A month and a day with no year are only parts of a date.
  const isPartial = columnLike(table, /^day$/i) && columnLike(table, /^month$/i);
  const names = TIME_NAMES.filter((name) => !(isPartial && ['month', 'day'].includes(name)));
  return (
    others.find((column) => column.kind === 'text' && hasDates(column)) ??
    names.flatMap((own) =>
      others.filter(({ kind, name }) => kind === 'number' && name.toLowerCase() === own),
    )[0]
  );
}
