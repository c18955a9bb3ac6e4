/** Puts the rows of a table in order of time, with a place for each step that has no row. */
import { findColumn } from '../../data/dataset.ts';
import { countOf, formatCount, listOf, quote } from '../../data/format.ts';
import { InputError, unlessRefused } from '../../data/input-error.ts';
import type { Column, Table } from '../../data/table.ts';
import type { ChartAxis } from '../../inference/report.ts';
import { changesIn, rangeOf } from '../../numerics/statistics.ts';
import { clamp, tabulate, type Vector } from '../../numerics/vector.ts';
import { calendarOf } from './calendar.ts';
import { type DateOrder, dateText } from './dates.ts';
import { ascending, likelyDates, timesIn } from './times.ts';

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

const rowsText = (rows: number[]) =>
  listOf(
    rows.slice(0, NAMED).map((row) => formatCount(row + 1)),
    rows.length,
  );

/** To a hundredth of the least step, so that 1961 + 1/12 is 1961.0833. Whole digits all stay. */
function numberText(times: Vector): (time: number) => string {
  const [step] = rangeOf(changesIn(times));
  const decimals = clamp(2 - Math.floor(Math.log10(step)), 0, 100);
  return (time) => String(Number(time.toFixed(decimals)));
}

function timelineBy(table: Table, column: Column, order: DateOrder | undefined): Timeline {
  const name = quote(column.name);
  const { times, areDates, notes: readings = [], warnings = [] } = timesIn(table, column, order);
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
    source,
    timeAt,
    labelAt,
    axis: {
      title: areDates && /^year$/i.test(column.name) ? 'Date' : column.name,
      ...(areDates && { scale: 'date' }),
    },
    notes: [...readings, ...notes.filter((note) => note !== false)],
    warnings: [...warnings, ...doubts.filter((doubt) => doubt !== false)],
  };
}

/** The likely column. Numbers are guessed by their name alone, so they must also order the rows with no fault. */
export function soundDates(table: Table, values: string): string | undefined {
  const column = likelyDates(table, values);
  if (column?.kind !== 'number') return column?.name;
  return unlessRefused(() => timelineBy(table, column, undefined)) && column.name;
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
