/** What is known of each row's response, where limits hide some of them. */
import { findColumn } from '../../data/dataset.ts';
import { formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Bounds, Column, Table } from '../../data/table.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import type { Frame } from '../formula/frame.ts';
import { indicatorOf } from '../formula/indicator.ts';
import { formulaName, parseFormula } from '../formula/parse.ts';
import { linearPredictor, type Predictor } from '../predictors/predictor.ts';
import { censoredResponse, columnsOf, type Problem, problemOf, sideFormula } from '../problem.ts';
import { isLogged } from '../response.ts';
import { type Interval, intervalOf } from './interval.ts';
import {
  CENSOR_LEFT,
  CENSOR_RIGHT,
  EVENT,
  LINK,
  MIX,
  TRUNCATE_LEFT,
  TRUNCATE_RIGHT,
} from './settings.ts';

export type Kind = 'censored' | 'truncated' | 'two-part';

/** A response that was not seen lies in an interval, or is a true zero. */
export type Hidden = Interval | 'zero' | undefined;

/** Intervals are on the fitted scale. */
export interface LimitedProblem extends Problem {
  kind: Kind;
  hidden: Hidden[];
  /** The limits that hold for every row, and the range outside which no row could enter. */
  limits: Interval;
  window: Interval;
  mix?: { predictor: Predictor; link: 'logit' | 'probit' };
}

/** With each censored cell of the response at an end of its interval, so that its row counts as whole. */
function withEnds(table: Table, name: string, { lower, upper }: Bounds): Table {
  const end = (row: number) => (Number.isFinite(upper[row]) ? upper[row] : lower[row]);
  const columns = table.columns.map((column) =>
    column.name === name && column.kind === 'number'
      ? {
          ...column,
          bounds: undefined,
          values: Float64Array.from(column.values, (value, row) =>
            Number.isNaN(value) ? end(row) : value,
          ),
        }
      : column,
  );
  return { ...table, columns };
}

/** The coding of R's survival package, where 2 is the event. */
const isOneAndTwo = (column: Column) =>
  column.kind === 'number' &&
  column.values.includes(2) &&
  column.values.every((value) => value === 1 || value === 2 || Number.isNaN(value));

function checkLimits(kind: Kind, limits: Interval, window: Interval, hasOwnLimits: boolean): void {
  if (kind === 'censored' && !limits.some(Number.isFinite) && !hasOwnLimits)
    throw new InputError(
      'Say where the response is censored: give a lower limit (--censor-left), an upper limit (--censor-right) or an event column (--event).',
    );
  if (kind === 'truncated' && !window.some(Number.isFinite))
    throw new InputError(
      'Say where the rows were cut off, with --truncate-left or --truncate-right.',
    );
}

export function limitedProblem(kind: Kind, job: Job): LimitedProblem {
  const { specification } = job;
  const limits = intervalOf(specification, CENSOR_LEFT, CENSOR_RIGHT);
  const window = intervalOf(specification, TRUNCATE_LEFT, TRUNCATE_RIGHT);
  const event = given(specification, EVENT);
  const eventName = event && findColumn(job.table, event).name;
  const endsAtTwo = eventName && isOneAndTwo(findColumn(job.table, eventName));
  const cells = kind === 'truncated' ? undefined : censoredResponse(job);
  checkLimits(kind, limits, window, Boolean(event || cells));
  if (isLogged(specification) && limits.some((limit) => Number.isFinite(limit) && limit <= 0))
    throw new InputError(
      'A logged response is always above 0, so its limits must be too. For true zeros, use two parts without a limit.',
    );
  const hasZeros = kind === 'two-part' && limits[0] === -Infinity && !cells;
  const mixFormula =
    kind === 'two-part' ? (sideFormula(job, MIX) ?? parseFormula('~ 1')) : undefined;

  let hidden: Hidden[] = [];
  /** Notes what is hidden, and puts a value that can be drawn in its place. */
  function standIns(recorded: Float64Array, frame: Frame): Float64Array {
    const marks = eventName
      ? parseFormula(`~ ${formulaName(eventName)}${endsAtTwo ? ' == 2' : ''}`)
      : undefined;
    const ended = marks && indicatorOf(marks.right, marks, frame);
    hidden = frame.source.map((row, i): Hidden => {
      const value = recorded[i];
      if (value < window[0] || value > window[1])
        throw new InputError(
          `Row ${formatCount(row + 1)} has the response ${value}, where no row is said to enter. Move the limit, or remove the row.`,
        );
      if (cells && !Number.isNaN(cells.bounds.lower[row]))
        return [cells.bounds.lower[row], cells.bounds.upper[row]];
      if (hasZeros && value === 0) return 'zero';
      if (ended && !ended[i]) return [Math.min(value, limits[1]), Infinity];
      if (value <= limits[0]) return [-Infinity, limits[0]];
      return value >= limits[1] ? [limits[1], Infinity] : undefined;
    });
    const seen = recorded.filter((_, i) => !hidden[i]);
    // Intervals of their own tell the rows apart too, as those between two visits do.
    const ends = kind === 'censored' && cells ? hidden.flat().filter(Number.isFinite) : [];
    if (new Set(seen).size < 2 && new Set(ends).size < 3)
      throw new InputError(
        'Fewer than two different responses are seen exactly. Check the limits.',
      );
    return recorded.map((value, i) => {
      const own = hidden[i];
      if (own === 'zero') return seen[i % seen.length];
      return own ? own[Number.isFinite(own[1]) ? 1 : 0] : value;
    });
  }

  const table = cells ? withEnds(job.table, cells.name, cells.bounds) : job.table;
  const further = [...columnsOf(table, [mixFormula]), ...(eventName ? [eventName] : [])];
  const problem = problemOf({ ...job, table }, further, { standIns });
  if (endsAtTwo)
    problem.notes.push(
      `${quote(eventName)} holds 1 and 2. As in R, 2 is read as an end that was seen, and 1 as censored.`,
    );
  if (eventName && problem.location.parameters.some(({ term }) => term === formulaName(eventName)))
    throw new InputError(
      `${quote(eventName)} is the event column, so it cannot be a predictor too. Take it out of the formula.`,
    );
  if (kind === 'two-part' && !hidden.some(Boolean))
    throw new InputError(
      'No response is zero or under a limit, so there is only one part. Give the limit with --censor-left.',
    );

  const fitted = ([low, high]: Interval): Interval =>
    problem.isLogged ? [Math.log(Math.max(low, 0)), Math.log(high)] : [low, high];
  return {
    ...problem,
    kind,
    hidden: hidden.map((own) => (Array.isArray(own) ? fitted(own) : own)),
    limits: fitted(limits),
    window: fitted(window),
    mix: mixFormula && {
      predictor: linearPredictor(mixFormula, problem.frame, 'Having a value', 'mix.'),
      link: given(specification, LINK) ?? 'logit',
    },
  };
}
