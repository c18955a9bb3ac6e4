/** Puts the rows of a table in order of time, with a place for each step that has no row. */
import { findColumn } from '../../data/dataset.ts';
import { countOf, formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Column, NumberColumn, Table, TextColumn } from '../../data/table.ts';
import type { ChartAxis } from '../../inference/report.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { calendarOf } from './calendar.ts';
import { type DateOrder, dateText, dayOf, readDate } from './dates.ts';

const TIME_NAME = /^(date|time|year|month|week|day|period|t)$/i;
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

function numberTimes(table: Table, { name, values }: NumberColumn): Times {
  const times = Array.from(values);
  const known = times.filter(Number.isFinite);
  const part = table.columns.find((column) => /^(month|quarter)$/i.test(column.name));
  if (/^year$/i.test(name) && part?.kind === 'number') {
    const monthOf = (value: number) => (/^q/i.test(part.name) ? 3 * value - 2 : value);
    return {
      times: times.map((year, row) => dayOf(year, monthOf(part.values[row]))),
      areDates: true,
    };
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
  const textOf = areDates ? dateText : (time: number) => String(Number(time.toPrecision(13)));
  const dated = [...times.keys()].filter((row) => Number.isFinite(times[row]));
  const undated = [...times.keys()].filter((row) => !Number.isFinite(times[row]));
  if (dated.length < 2)
    throw new InputError(`${name} has fewer than two dates. Choose another column of dates.`);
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
    axis: { title: column.name, ...(areDates && { scale: 'date' }) },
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
  return (
    others.find((column) => column.kind === 'text' && hasDates(column)) ??
    others.find(({ kind, name }) => kind === 'number' && TIME_NAME.test(name))
  );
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
