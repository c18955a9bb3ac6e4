/** From a table and the settings to one value for each step of time. */
import { findColumn } from '../../data/dataset.ts';
import { countOf, formatCount, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { NumberColumn, Table } from '../../data/table.ts';
import type { Job } from '../../inference/job.ts';
import { given, SEED } from '../../inference/settings.ts';
import type { Vector } from '../../numerics/vector.ts';
import { COLUMN, DATE, DATE_ORDER, HORIZON, TRANSFORM, USUAL_HORIZON } from '../settings.ts';
import { doubtsOn } from './doubts.ts';
import { type Season, seasonOf } from './season.ts';
import { type Timeline, timelineOf } from './timeline.ts';
import { likelyDates } from './times.ts';

const LARGEST = 1e100;

export interface Series extends Timeline {
  /** After any transform. NaN marks a missing value. */
  y: Float64Array;
  name: string;
  /** The steps that have a value. */
  seen: number[];
  /** Set where there is a transform. `restore` turns values that follow the series into recorded ones. */
  recorded?: { name: string; values: Float64Array; restore(path: Vector): Vector };
  season?: Season;
  horizon: number;
  seed: number;
}

/** The columns of numbers that are not themselves times. */
export function valueColumns(table: Table): NumberColumn[] {
  const dates = likelyDates(table);
  const numbers = table.columns.filter((column) => column.kind === 'number');
  const values = numbers.filter(
    (column) => column !== dates && !/^(month|quarter|day)$/i.test(column.name),
  );
  return values.length > 0 ? values : numbers;
}

function columnOf({ table, specification }: Job): NumberColumn {
  const name = given(specification, COLUMN);
  const candidates = valueColumns(table);
  if (name === undefined && candidates.length !== 1) {
    const names = listOf(
      candidates.slice(0, 8).map((column) => quote(column.name)),
      candidates.length,
    );
    throw new InputError(
      names
        ? `Choose the series with --column, from ${names}.`
        : 'No column holds numbers, so there is no series.',
    );
  }
  const column = name === undefined ? candidates[0] : findColumn(table, name);
  if (column.kind === 'text')
    throw new InputError(`${quote(column.name)} holds text. Choose a column of numbers.`);
  if (column.bounds)
    throw new InputError(
      `${quote(column.name)} has censored cells, such as <0.1, which a series cannot use. Clear or replace them.`,
    );
  return column;
}

function transformed(
  values: Float64Array,
  name: string,
  transform: string,
  source: number[],
): Pick<Series, 'y' | 'name' | 'recorded'> {
  if (transform === 'none') return { y: values, name };
  const isLogged = transform !== 'difference';
  const bad = values.findIndex((value) => isLogged && value <= 0);
  if (bad >= 0)
    throw new InputError(
      `${quote(name)} is ${values[bad]} in row ${formatCount(source[bad] + 1)}, which has no logarithm. Choose another transform.`,
    );
  const levels = isLogged ? values.map(Math.log) : values;
  const back = (level: number) => (isLogged ? Math.exp(level) : level);
  if (transform === 'log')
    return {
      y: levels,
      name: `log ${name}`,
      recorded: { name, values, restore: (path) => path.map(back) },
    };

  function restore(path: Vector): Vector {
    let level = levels[levels.length - 1];
    return path.map((change) => {
      level += change;
      return back(level);
    });
  }
  return {
    y: levels.map((level, step) => level - levels[step - 1]),
    name: `${isLogged ? 'log return of' : 'change in'} ${name}`,
    recorded: { name, values, restore },
  };
}

/** `least` is how many values the model needs. */
export function seriesOf(job: Job, least: number): Series {
  const { table, specification } = job;
  const column = columnOf(job);
  const timeline = timelineOf(
    table,
    column.name,
    given(specification, DATE),
    given(specification, DATE_ORDER),
  );
  const { source } = timeline;
  const values = Float64Array.from(source, (row) => column.values[row] ?? Number.NaN);
  const wild = values.findIndex((value) => Math.abs(value) > LARGEST);
  if (wild >= 0)
    throw new InputError(
      `${quote(column.name)} is too large to fit in row ${formatCount(source[wild] + 1)}. Clear that cell.`,
    );

  const own = transformed(values, column.name, given(specification, TRANSFORM) ?? 'none', source);
  const seen = [...own.y.keys()].filter((step) => !Number.isNaN(own.y[step]));
  if (seen.length < least)
    throw new InputError(
      `The series has ${countOf(seen.length, 'value')}, and this model needs ${least}. Supply more.`,
    );
  if (seen.every((step) => Math.abs(own.y[step] - own.y[seen[0]]) <= 1e-13 * Math.abs(own.y[step])))
    throw new InputError(
      `${quote(own.name)} is always ${own.y[seen[0]]}, so there is nothing to fit.`,
    );
  const empty = source.filter((row, step) => row >= 0 && Number.isNaN(values[step])).length;
  return {
    ...timeline,
    ...own,
    seen,
    season: seasonOf(specification, { ...timeline, ...own, seen }),
    warnings: [...timeline.warnings, ...doubtsOn({ ...timeline, ...own, seen })],
    notes: [
      ...timeline.notes,
      ...(empty > 0
        ? [
            `${quote(column.name)} is empty in ${countOf(empty, 'row')}. The gaps are kept, not closed.`,
          ]
        : []),
      ...(own.recorded?.restore([0]).some(Number.isNaN)
        ? [`The last value of ${quote(column.name)} is missing, so only its changes are forecast.`]
        : []),
    ],
    horizon: given(specification, HORIZON) ?? USUAL_HORIZON,
    seed: given(specification, SEED) ?? 1,
  };
}

export const valuesOf = ({ y, seen }: Pick<Series, 'y' | 'seen'>): Vector =>
  seen.map((step) => y[step]);
