/** Puts the rows of a table in order of time, with a place for each step that has no row. */
import { findColumn } from '../../data/dataset.ts';
import { countOf, formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Column, NumberColumn, Table, TextColumn } from '../../data/table.ts';
import type { ChartAxis } from '../../inference/report.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { clamp, tabulate, type Vector } from '../../numerics/vector.ts';
import { calendarOf } from './calendar.ts';
import { type DateOrder, dateText, dayOf, readDate } from './dates.ts';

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
const NAMED = 3;

export interface Timeline {
  /** For each step, its row of the table, or −1. */
  source: number[];
  /** Also of steps after the last. */
  timeAt(step: number): number;
  labelAt(step: number): string;
  axis: ChartAxis;
  notes: string[];
  warnings: string[];
}

/** By row, with NaN where there is none. */
interface Times {
  times: Vector;
  areDates: boolean;
  warnings?: string[];
}

const rowsText = (rows: number[]) =>
  listOf(
    rows.slice(0, NAMED).map((row) => formatCount(row + 1)),
    rows.length,
  );
const ascending = (times: Vector) =>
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

/** To a hundredth of the least step, so that 1961 + 1/12 is 1961.0833. Whole digits all stay. */
function numberText(times: Vector): (time: number) => string {
  const [step] = rangeOf(times.slice(1).map((time, i) => time - times[i]));
  const decimals = clamp(2 - Math.floor(Math.log10(step)), 0, 100);
  return (time) => String(Number(time.toFixed(decimals)));
}

function numberTimes(table: Table, { name, values }: NumberColumn): Times {
  const times = Array.from(values);
  const known = times.filter(Number.isFinite);
  const months = /^year$/i.test(name) && monthsIn(table);
  if (months) {
    const days = columnLike(table, /^day$/i);
    const dayAt = (row: number) => (days?.kind === 'number' ? days.values[row] : 1);
    return {
      times: times.map((year, row) => dayOf(year, months[row], dayAt(row))),
      areDates: true,
    };
  }
  if (/^(datetime|timestamp)$/i.test(name)) {
    // Since 1970, in seconds or in milliseconds.
    const unit = [1000, 1].find((size) =>
      known.every((time) => time * size > 1e11 && time * size < 1e13),
    );
    if (unit) return { times: times.map((time) => time * unit), areDates: true };
  }
  const asDate = (value: number) =>
    /^(1[89]|20)\d{4}(\d\d)?$/.test(String(value))
      ? readDate(`${value}01`.slice(0, 8), 'dmy')
      : Number.NaN;
  const areDates = known.every((value) => Number.isFinite(asDate(value)));
  return { times: areDates ? times.map(asDate) : times, areDates };
}

function textTimes({ name, levels, codes }: TextColumn, stated: DateOrder | undefined): Times {
  const orders: DateOrder[] = stated ? [stated] : ['dmy', 'mdy'];
  const readings = orders.map((order) => ({
    order,
    times: levels.map((text) => readDate(text, order)),
  }));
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
  if (differing < 0) return { times: byRow(whole[0]), areDates: true };

  const [dayFirst, monthFirst] = whole.map(({ times }) => dateText(times[differing]));
  const doubt = `Day and month are ambiguous in ${quote(name)}: ${quote(levels[differing])} may be ${dayFirst} or ${monthFirst}.`;
  const even = whole.filter(({ times }) => calendarOf(ascending(times), true).isEven);
  if (even.length !== 1) throw new InputError(`${doubt} Say which comes first, with --date-order.`);
  const first = even[0].order === 'dmy' ? 'day' : 'month';
  return {
    times: byRow(even[0]),
    areDates: true,
    warnings: [
      `${doubt} The ${first} was read first, which alone gives even steps. Confirm or change that with --date-order.`,
    ],
  };
}

function timelineBy(table: Table, column: Column, order: DateOrder | undefined): Timeline {
  const name = quote(column.name);
  const {
    times,
    areDates,
    warnings = [],
  } = column.kind === 'number' ? numberTimes(table, column) : textTimes(column, order);
  const dated = [...times.keys()].filter((row) => Number.isFinite(times[row]));
  const undated = [...times.keys()].filter((row) => !Number.isFinite(times[row]));
  if (dated.length < 2)
    throw new InputError(`${name} has fewer than two dates. Choose another column of dates.`);
  const textOf = areDates ? dateText : numberText(ascending(times));
  const rows = dated.toSorted((a, b) => times[a] - times[b]);
  const repeat = rows.findIndex((row, i) => times[row] === times[rows[i - 1]]);
  if (repeat >= 0) {
    const time = times[rows[repeat]];
    throw new InputError(
      `${name} repeats ${textOf(time)}, in rows ${rowsText(rows.filter((row) => times[row] === time))}. Keep one row for each time.`,
    );
  }

  const {
    places,
    timeAt: placed,
    isEven,
  } = calendarOf(
    rows.map((row) => times[row]),
    areDates,
  );
  const source = tabulate(places[places.length - 1] + 1, () => -1);
  for (const [i, row] of rows.entries()) source[places[i]] = row;
  const timeAt = (step: number) => times[source[step]] ?? placed(step);
  const labelAt = (step: number) => textOf(timeAt(step));
  const gaps = [...source.keys()].filter((step) => source[step] < 0);
  const notes = [
    rows.some((row, i) => row !== dated[i]) &&
      `The rows were not in order of time, and were sorted by ${name}.`,
    gaps.length > 0 &&
      `There is no row for ${listOf(gaps.slice(0, NAMED).map(labelAt), gaps.length)}. Each such time counts as a missing value.`,
  ];
  const doubts = [
    undated.length > 0 &&
      `Left out ${countOf(undated.length, 'row')} with no date in ${name}: ${rowsText(undated)}.`,
    !isEven &&
      `The times in ${name} are not evenly spaced. Each row is taken as one step after the last.`,
  ];
  return {
    ...{ source, timeAt, labelAt },
    axis: {
      title: areDates && /^year$/i.test(column.name) ? 'Date' : column.name,
      ...(areDates && { scale: 'date' }),
    },
    notes: notes.filter((note) => note !== false),
    warnings: [...warnings, ...doubts.filter((doubt) => doubt !== false)],
  };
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

/** The likely column. Numbers are guessed by their name alone, so they must also order the rows with no fault. */
export function soundDates(table: Table, values: string): string | undefined {
  const column = likelyDates(table, values);
  if (column?.kind !== 'number') return column?.name;
  try {
    timelineBy(table, column, undefined);
    return column.name;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A fault in dates that the user named stops the fit. Dates that were only guessed are set aside, with a warning. */
export function timelineOf(
  table: Table,
  values: string,
  dates?: string,
  order?: DateOrder,
): Timeline {
  if (dates !== undefined) return timelineBy(table, findColumn(table, dates), order);
  const warnings: string[] = [];
  try {
    const column = likelyDates(table, values);
    if (column) return timelineBy(table, column, order);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`The rows are taken in the order of the file. ${error.message}`);
  }
  return {
    source: tabulate(table.rows, (row) => row),
    timeAt: (step) => step + 1,
    labelAt: (step) => String(step + 1),
    axis: { title: 'Row' },
    notes: [],
    warnings,
  };
}
