/**
 * A pattern that repeats every P steps: Σₖ cosₖ·cos(2πkt/P) + sinₖ·sin(2πkt/P), with t = 0 at the first time.
 * With all its harmonics, a whole period has a free effect at each place, as with dummies that add up to 0.
 */
import { countOf, formatNumber, toNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import {
  given,
  numberSetting,
  refuse,
  type Setting,
  type Specification,
} from '../../inference/settings.ts';
import { decompose } from '../../numerics/least-squares.ts';
import { changesIn, deviationOf, medianOf } from '../../numerics/statistics.ts';
import { dot, tabulate, type Vector } from '../../numerics/vector.ts';
import { DAY } from './dates.ts';
import type { Timeline } from './timeline.ts';

/** All that a year of months has. */
const USUAL_HARMONICS = 6;
const YEAR = 365.25;

const PERIOD: Setting<number | 'auto'> = {
  flag: 'season',
  label: 'Season',
  help: 'The steps after which a pattern repeats, such as 12 for months. “auto” takes it from the dates.',
  example: 'none',
  control: 'text',
  parse(text) {
    const word = text.toLowerCase();
    if (word === 'auto') return word;
    if (word === 'none') return 0;
    const period = toNumber(text);
    return period >= 2 && period < Infinity
      ? period
      : refuse(PERIOD, text, 'a number of steps from 2, auto or none');
  },
};

const HARMONICS = numberSetting(
  {
    flag: 'harmonics',
    label: 'Harmonics',
    help: 'How many waves make up the season. Fewer give a smoother pattern.',
    example: `up to ${USUAL_HARMONICS}`,
    rare: true,
    applies: ({ season = '' }) => !['', 'none'].includes(season.trim().toLowerCase()),
  },
  { least: 1, most: 26, whole: true },
);

export const SEASON_SETTINGS: Setting[] = [PERIOD, HARMONICS];

export interface Season {
  period: number;
  waves: { name: string; frequency: number; isSine: boolean }[];
  /** The waves' heights, also at steps after the last. */
  wavesAt(step: number): Vector;
  /** Their weights by least squares on the changes, which a wandering level does not mislead. */
  rough: Vector;
}

interface Values {
  y: Float64Array;
  seen: number[];
}

/** A day for times within a day, a week for days, and otherwise a year. */
export function periodFromDates({ axis, source, timeAt }: Timeline): number | undefined {
  const gaps = changesIn(tabulate(source.length, timeAt));
  const step = medianOf(gaps);
  const whole = (period: number) =>
    period > 1.9 && Math.abs(period / Math.round(period) - 1) < 0.04
      ? Math.round(period)
      : undefined;
  if (axis.scale !== 'date') return /year|time/i.test(axis.title) ? whole(1 / step) : undefined;
  const days = step / DAY;
  if (days < 0.9) return whole(1 / days);
  if (days < 1.1) return gaps.some((gap) => Math.round(gap / DAY) === 3) ? 5 : 7;
  if (days < 27) return days > 6 ? Number((YEAR / days).toFixed(2)) : undefined;
  return whole(YEAR / days);
}

export function wavesOf(period: number, harmonics = USUAL_HARMONICS): Omit<Season, 'rough'> {
  const waves = tabulate(Math.min(harmonics, Math.floor(period / 2)), (k) => k + 1).flatMap((k) =>
    // At two steps a cycle, the sine is always 0.
    (2 * k === period ? ['cos'] : ['cos', 'sin']).map((kind) => ({
      name: `${kind}${k}`,
      frequency: (2 * Math.PI * k) / period,
      isSine: kind === 'sin',
    })),
  );
  const known: Vector[] = [];
  function wavesAt(step: number): Vector {
    known[step] ??= waves.map(({ frequency, isSine }) =>
      (isSine ? Math.sin : Math.cos)(frequency * (step % period)),
    );
    return known[step];
  }
  return { period, waves, wavesAt };
}

export const waveColumns = (season: Omit<Season, 'rough'> | undefined, steps: number[]): Vector[] =>
  season?.waves.map((_, k) => steps.map((step) => season.wavesAt(step)[k])) ?? [];

export function seasonOf(
  specification: Specification,
  series: Timeline & Values,
): Season | undefined {
  const wanted = given(specification, PERIOD);
  if (!wanted) return undefined;
  const period = wanted === 'auto' ? periodFromDates(series) : wanted;
  if (!period)
    throw new InputError(
      'The times do not suggest a season. Give its number of steps (--season), such as 12 for months.',
    );
  const { y, seen } = series;
  const season = wavesOf(period, given(specification, HARMONICS));
  if (y.length < 2 * period || seen.length < season.waves.length + 6)
    throw new InputError(
      `A season of ${formatNumber(period)} steps must be seen twice over, with values to spare, and the series has ${countOf(seen.length, 'value')}. Supply more, or shorten the season (--season).`,
    );
  const columns = [seen, ...waveColumns(season, seen)].map(changesIn);
  const design = decompose(columns);
  if (design.kept.length < columns.length)
    throw new InputError(
      'Some part of the season never has a value, so its effect is unknown. Use fewer waves (--harmonics).',
    );
  const changes = changesIn(seen.map((step) => y[step]));
  const { coefficients, residuals } = design.solve(changes);
  if (deviationOf(residuals) <= 1e-10 * deviationOf(changes))
    throw new InputError('The series repeats its season exactly, so it has no noise to fit.');
  return { ...season, rough: coefficients.slice(1) };
}

/** The season's effect at each step, which is 0 where there is no season. */
export const effectOf =
  (season: Season | undefined, weights: Vector) =>
  (step: number): number =>
    season ? dot(weights, season.wavesAt(step)) : 0;
